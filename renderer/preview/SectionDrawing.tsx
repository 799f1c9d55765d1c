import { formatQuantity } from '../../engine/display/numbers.ts';
import { axesWithin, pairOf, within, type Pair, type Plane } from '../../engine/physics/geometry/plane.ts';
import type { Scene } from '../../engine/study/run-record.ts';
import { SvgSubscripted } from '../plots/Subscripted.tsx';
import { axisNames } from '../viewer/space/box.ts';
import { markersNear, pathOf, solidRegions, wallLines } from '../viewer/space/sections.ts';
import type { Window } from './sections.ts';

/** In pixels. A finer grid would be a grey wash. */
export const smallestCell = 3.5;
/** In pixels, to the left and below, for the lengths of the sides. */
export const labelRoom = 18;

interface SectionProps {
  scene: Scene;
  plane: Plane;
  window: Window;
  /** Pixels for each unit of length. */
  scale: number;
  /** A part to outline, which is shown enlarged elsewhere. */
  detail?: Window;
}

function gridPath({ scene, plane, window: { low, high }, scale }: SectionProps): string | undefined {
  if (!scene.cells) return undefined;
  const [counts, sides] = [within(plane.axis, scene.cells), within(plane.axis, scene.size)];
  const pitch = pairOf((side) => (scale * sides[side]) / counts[side]);
  if (Math.min(...pitch) < smallestCell) return undefined;
  const extent = pairOf((side) => scale * (high[side] - low[side]));
  const [xs, ys] = extent.map((length, side) =>
    Array.from({ length: Math.round(length / pitch[side]) }, (_, line) => (line * pitch[side]).toFixed(2)),
  );
  return [...xs.map((x) => `M${x} 0V${extent[1]}`), ...ys.map((y) => `M0 ${y}H${extent[0]}`)].join('');
}

/** A rectangle of a plane, with its solids and walls, and with its cells and markers when they can be told apart. */
export function SectionDrawing(props: SectionProps) {
  const { scene, plane, window, scale, detail } = props;
  const { low, high } = window;
  const [width, height] = pairOf((side) => Math.max(1, scale * (high[side] - low[side])));
  const toPixel = ([u, v]: Pair): Pair => [scale * (u - low[0]), scale * (high[1] - v)];
  const grid = gridPath(props);
  const markers = (grid ? markersNear(scene, plane) : []).filter((point) =>
    point.every((place, side) => place >= low[side] && place <= high[side]),
  );
  const [across, up] = axesWithin(plane.axis).map(
    (axis, side) => `${axisNames[axis]}: ${formatQuantity(high[side] - low[side], scene.lengthUnit, 3)}`,
  );
  // Even a thin section leaves room for the label of its height.
  const rise = Math.max(0, (6 * up.length - height) / 2 - 4);
  return (
    <svg width={width + labelRoom + 1} height={height + rise + Math.max(rise, labelRoom) + 2} aria-hidden>
      <g transform={`translate(${labelRoom} ${rise + 1})`}>
        <svg width={width} height={height}>
          <rect className="preview-fluid" width={width} height={height} />
          {solidRegions(scene, plane).map(({ outlines }, index) => (
            <path key={index} className="preview-solid" d={pathOf(outlines, toPixel)} />
          ))}
          {grid && <path className="preview-grid" d={grid} />}
          <path className="preview-wall" d={pathOf(wallLines(scene, plane), toPixel)} />
          <path
            className="preview-markers"
            strokeWidth={1.4 * scale * (scene.markers?.radius ?? 0)}
            d={markers.map((point) => `M${toPixel(point).join()}h0`).join('')}
          />
        </svg>
        <rect className="preview-frame" width={width} height={height} />
        {detail && (
          <path
            className="preview-detail"
            d={pathOf(
              [[detail.low, [detail.high[0], detail.low[1]], detail.high, [detail.low[0], detail.high[1]]]],
              toPixel,
            )}
          />
        )}
        <text x={width / 2} y={height + 14}>
          <SvgSubscripted text={across} />
        </text>
        <text transform={`translate(-7 ${height / 2}) rotate(-90)`}>
          <SvgSubscripted text={up} />
        </text>
      </g>
    </svg>
  );
}
