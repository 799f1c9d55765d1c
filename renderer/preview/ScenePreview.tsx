import { useRef } from 'react';
import { formatQuantity } from '../../engine/display/numbers.ts';
import { within, type Plane } from '../../engine/physics/geometry/plane.ts';
import type { Scene } from '../../engine/study/run-record.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { useSize } from '../plots/use-size.ts';
import { axisNames } from '../viewer/space/box.ts';
import './preview.css';
import { labelRoom, SectionDrawing, smallestCell } from './SectionDrawing.tsx';
import { detailWindow, previewPlanes } from './sections.ts';

/** In pixels. */
const tallest = 150;
const detailCell = 8;
const gap = 8;

function describe({ cells, size, planar, periodic, markers, meshed, lengthUnit }: Scene): string {
  const axes = planar ? [0, 1] : [0, 1, 2];
  // One cell may stand for the whole of an axis along which nothing varies.
  const spacing = (counts: number[]) => Math.min(...axes.map((axis) => size[axis] / counts[axis]));
  const wrapped = axes.filter((axis) => periodic[axis]).map((axis) => axisNames[axis]);
  return [
    cells &&
      `${axes.map((axis) => cells[axis]).join(' × ')} cells of ${formatQuantity(spacing(cells), lengthUnit, 3)}.`,
    meshed && 'The run fits a mesh of triangles to it.',
    markers && `${(markers.positions.length / 3).toLocaleString('en')} markers.`,
    wrapped.length > 0 && `Periodic along ${new Intl.ListFormat('en-GB').format(wrapped)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function Sections({ scene, width }: { scene: Scene; width: number }) {
  const { cells, size } = scene;
  const planes = previewPlanes(scene);
  const lengths = planes.reduce((sum, { axis }) => sum + within(axis, size)[0], 0);
  const room = width - planes.length * (labelRoom + 2) - (planes.length - 1) * gap;
  const scale = Math.min(room / lengths, tallest / size[1]);
  const whole = (plane: Plane) => ({ low: within(plane.axis, [0, 0, 0]), high: within(plane.axis, size) });
  const spacing = cells ? size[0] / cells[0] : Infinity;
  const across = Math.floor((width - labelRoom - 2) / detailCell);
  const detail =
    cells && scale * spacing < smallestCell ? detailWindow(scene, cells, planes[0], [across, 12]) : undefined;
  return (
    <>
      <div className="preview-sections" style={{ gap }}>
        {planes.map((plane, index) => (
          <SectionDrawing
            key={plane.axis}
            scene={scene}
            plane={plane}
            window={whole(plane)}
            scale={scale}
            detail={index === 0 ? detail : undefined}
          />
        ))}
      </div>
      {detail && (
        <div className="preview-sections preview-enlarged">
          <SectionDrawing scene={scene} plane={planes[0]} window={detail} scale={detailCell / spacing} />
        </div>
      )}
    </>
  );
}

/** The geometry and grid of a bounded scene, in sections that are to scale. */
export function ScenePreview({ scene: given }: { scene: Scene }) {
  // The cells of a meshed scene are only those of its pictures.
  const scene = given.meshed ? { ...given, cells: undefined } : given;
  const figure = useRef<HTMLElement>(null);
  const { width } = useSize(figure);
  return (
    <figure className="preview" data-testid="preview" ref={figure}>
      {width > 100 && <Sections scene={scene} width={width} />}
      <figcaption>
        <Subscripted text={describe(scene)} />
      </figcaption>
    </figure>
  );
}
