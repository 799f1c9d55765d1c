import { formatQuantity } from '../../engine/display/numbers.ts';
import { asList, asValues, textOf } from '../../engine/editing/values.ts';
import { circleRound } from '../../engine/physics/geometry/device/holes.ts';
import {
  areaOf,
  type Curve,
  distanceBetween,
  lengthOfCurve,
  pointOn,
  tangentOf,
} from '../../engine/physics/geometry/outline.ts';
import type { Pair } from '../../engine/physics/geometry/plane.ts';
import { copiesOf, type EdgeRole } from './figure.ts';
import type { Sketch } from './use-sketch.ts';
import { curvesIn, fromPixel, gridStep, pathOf, placeOf, toPixel } from './view.ts';

/** With more, points are not marked, and edges not numbered. */
const MOST_MARKED = 400;
/** In pixels: the shortest edge that has room for its number. */
const NUMBERED = 26;

export const lengthText = ({ unit }: Sketch, length: number): string => formatQuantity(length, unit ? 'm' : '');

export function Grid({ sketch }: { sketch: Sketch }) {
  const { view } = sketch;
  const [step, [width, height]] = [gridStep(view), view.size];
  const [low, high, origin] = [fromPixel(view, [0, height]), fromPixel(view, [width, 0]), toPixel(view, [0, 0])];
  const [xs, ys] = [0, 1].map((axis) =>
    Array.from(
      { length: Math.ceil((high[axis] - low[axis]) / step) },
      (_, n) => (Math.ceil(low[axis] / step) + n) * step,
    ).map((place) => toPixel(view, [place, place])[axis].toFixed(1)),
  );
  return (
    <>
      <path
        className="sketch-grid"
        d={[...xs.map((x) => `M${x} 0V${height}`), ...ys.map((y) => `M0 ${y}H${width}`)].join('')}
      />
      <path className="sketch-axes" d={`M${origin[0]} 0V${height}M0 ${origin[1]}H${width}`} />
    </>
  );
}

export const Fluid = ({ sketch: { view, figure } }: { sketch: Sketch }) => (
  <path className="sketch-fluid" d={pathOf(view, figure.outline.curves)} />
);

function roleText({ device }: Sketch, { kind, list, index }: EdgeRole): string {
  const { name, flowRate, pressure, pressureDrop } = asValues(asList(device[list])[index]);
  const usual = {
    ports: `port ${index + 1}`,
    periodic: `pair ${index + 1}`,
    symmetry: 'symmetry',
    walls: kind === 'sliding' ? 'slides' : '',
  }[list];
  return [textOf(name) || usual, textOf(flowRate ?? pressure ?? pressureDrop)].filter(Boolean).join(': ');
}

/** Outside the middle of an edge. `side` is 1 where the outside is on its right. */
function EdgeLabel({
  sketch,
  curve,
  side,
  text,
  kind,
}: {
  sketch: Sketch;
  curve: Curve;
  side: number;
  text: string;
  kind?: string;
}) {
  const [[x, y], [u, v]] = [toPixel(sketch.view, pointOn(curve, 0.5)), tangentOf(curve, 0.5)];
  const [across, down] = [side * v, side * u];
  // A long label beside an upright edge would leave the picture, and so stands along it.
  const isUpright = Math.abs(across) > 0.7 && text.length > 4;
  return (
    <text
      className="sketch-label"
      data-kind={kind}
      transform={`translate(${x + 12 * across} ${y + 12 * down}) rotate(${isUpright ? -90 : 0})`}
    >
      {text}
    </text>
  );
}

export function Solids({ sketch }: { sketch: Sketch }) {
  const { view, figure, tool, device } = sketch;
  const { outline, holes, lines, roles } = figure;
  const side = outline.curves.length > 0 && areaOf(outline.curves) < 0 ? -1 : 1;
  const points = [outline, ...holes.filter(({ isCircle }) => !isCircle)]
    .flatMap((loop) => loop.points)
    .filter((point) => point !== undefined);
  const [edges, isMarked] = [outline.curves.filter(({ isCorner }) => !isCorner), points.length <= MOST_MARKED];
  const closing = tool === 'outline' ? outline.curves.filter(({ edge }) => edge === outline.points.length - 1) : [];
  const axis = toPixel(view, [0, 0])[1];
  return (
    <>
      <path
        className="sketch-hole"
        d={holes
          .flatMap(copiesOf)
          .map((curves) => pathOf(view, curves))
          .join('')}
      />
      <path
        className="sketch-wall"
        d={pathOf(
          view,
          outline.curves.filter((curve) => !closing.includes(curve)),
        )}
      />
      <path className="sketch-rubber" d={pathOf(view, closing)} />
      {device.axisymmetric === true && <path className="sketch-axis" d={`M0 ${axis}H${view.size[0]}`} />}
      {edges.map((curve) => {
        const role = roles.get(curve.edge);
        const text = [
          isMarked && lengthOfCurve(curve) * view.scale > NUMBERED && !role && curve.edge + 1,
          role && roleText(sketch, role),
        ]
          .filter(Boolean)
          .join('');
        return (
          <g key={curve.edge}>
            {role && <path className="sketch-role" data-kind={role.kind} d={pathOf(view, [curve])} />}
            {text && <EdgeLabel {...{ sketch, curve, side, text }} kind={role?.kind} />}
          </g>
        );
      })}
      <path className="sketch-line" d={lines.map((line) => pathOf(view, line ? [line] : [])).join('')} />
      {isMarked && (
        <path className="sketch-points" d={points.map((point) => `M${toPixel(view, point).join(' ')}h0`).join('')} />
      )}
    </>
  );
}

/** The selection, what is being drawn, the cursor, and the places of `faults`. */
export function Marks({ sketch, faults }: { sketch: Sketch; faults: Pair[] }) {
  const { view, figure, selection, cursor, placed, tool } = sketch;
  const [last, point] = [placed.at(-1), selection?.kind === 'point' ? placeOf(figure, selection) : undefined];
  const reach = last && cursor ? distanceBetween(last, cursor) : 0;
  const rubber =
    !last || !cursor || reach === 0 ? [] : [tool === 'circle' ? circleRound(last, reach) : { from: last, to: cursor }];
  const at = (place: Pair) => ({ transform: `translate(${toPixel(view, place).join(' ')})` });
  return (
    <>
      {selection && <path className="sketch-selected" d={pathOf(view, curvesIn(figure, selection))} />}
      {point && <circle className="sketch-selected" r={6} {...at(point)} />}
      <path className="sketch-rubber" d={pathOf(view, rubber)} />
      {cursor && (
        <g className="sketch-cursor" {...at(cursor)}>
          <path d="M-7 0H7M0 -7V7" />
          {reach > 0 && (
            <text x={10} y={-8}>
              {lengthText(sketch, reach)}
            </text>
          )}
        </g>
      )}
      {faults.map((place, n) => (
        <circle key={n} className="sketch-fault" data-testid="sketch-fault" r={11} {...at(place)} />
      ))}
    </>
  );
}
