/** The mesh under a sketch, and the local Wi or Re on it. */
import { useMemo } from 'react';
import { formatNumber } from '../../engine/display/numbers.ts';
import type { DevicePreview } from '../../engine/run/preview-device.ts';
import { toPixel, type View } from './view.ts';

export const SHADINGS = { mesh: 'Mesh', weissenberg: 'Wi', reynolds: 'Re' };
export type Shade = keyof typeof SHADINGS;

const LEVELS = 16;
/** Light where little happens, so that the edges and their labels stay clear on it. */
const colourAt = (share: number): string => `hsl(${55 - 60 * share} 90% ${88 - 46 * share}%)`;

/** The value that all but a hundredth of the elements stay under: at a sharp corner there is no greatest. */
const topOf = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(0.99 * (values.length - 1))];

export function Shading({ preview, shade, view }: { preview: DevicePreview; shade: Shade; view: View }) {
  const [[x, y], { scale }] = [view.centre, view];
  const [width, height] = view.size;
  const paths = useMemo(() => {
    const values = shade === 'mesh' ? undefined : preview[shade];
    const [top, texts] = [values ? topOf(values) : 1, Array.from({ length: LEVELS }, () => '')];
    for (let n = 0; n < preview.triangles.length / 6; n++) {
      const corners = [0, 2, 4].map((k) =>
        toPixel({ centre: [x, y], scale, size: [width, height] }, [
          preview.triangles[6 * n + k],
          preview.triangles[6 * n + k + 1],
        ]),
      );
      texts[Math.min(LEVELS - 1, Math.floor((LEVELS * (values?.[n] ?? 0)) / top) || 0)] +=
        `M${corners.map((corner) => corner.map((pixel) => pixel.toFixed(1))).join('L')}Z`;
    }
    return texts.map((d, level) => ({ d, fill: values ? colourAt((level + 0.5) / LEVELS) : 'none' }));
  }, [preview, shade, x, y, scale, width, height]);
  return (
    <g className="sketch-mesh" data-testid="sketch-mesh" data-shade={shade}>
      {paths.map((path, level) => (
        <path key={level} {...path} />
      ))}
    </g>
  );
}

export function ShadingKey({
  preview,
  shade,
  assumesWater,
}: {
  preview: DevicePreview;
  shade: Shade;
  assumesWater: boolean;
}) {
  const values = shade === 'mesh' ? undefined : preview[shade];
  if (!values) return <span>The first mesh. The run adapts it to the flow, and refines it.</span>;
  const meaning = shade === 'weissenberg' ? 'λγ̇' : `ρuw/η${assumesWater ? ', at the density of water' : ''}`;
  return (
    <span className="sketch-key" data-testid="sketch-key">
      0 <i style={{ background: `linear-gradient(to right, ${[0, 0.5, 1].map(colourAt).join()})` }} />{' '}
      {formatNumber(topOf(values), 2)}
      <span>Local {meaning}, in a Newtonian flow</span>
    </span>
  );
}
