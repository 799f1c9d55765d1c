/** Where streamlines start, when the user chooses. */
import type { Vector } from '../../../../engine/study/run-record.ts';
import { longestSide, pointAt } from '../../space/box.ts';
import { type Cut, placeOn, pointOn } from '../../space/cut.ts';
import { type Port, portsOf } from '../../space/ports.ts';
import type { Space } from '../../space/space.ts';
import { between, cross, dot, lengthOf, mixed, moved, scattered, unit } from '../../space/vectors.ts';
import type { Flow } from '../flow.ts';
import type { Streamlines } from './layer.ts';

const CANDIDATES = 2000;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Points of a port: all over it, or in order along the line where a cut meets it. */
function pointsOf({ corner, sides }: Port, cut?: Cut): Vector[] {
  if (!cut)
    return Array.from({ length: CANDIDATES }, (_, n) =>
      moved(moved(corner, scattered(n)[0], sides[0]), scattered(n)[1], sides[1]),
    );
  const [along, through] = sides.toSorted(
    (a, b) => Math.abs(dot(unit(a), cut.normal)) - Math.abs(dot(unit(b), cut.normal)),
  );
  return Array.from({ length: CANDIDATES }, (_, n) => {
    const start = moved(corner, (n + 0.5) / CANDIDATES, along);
    return moved(start, dot(between(start, cut.origin), cut.normal) / dot(through, cut.normal), through);
  });
}

/** With equal flux between neighbours. */
export function seedsAtPort(port: Port, flow: Flow, count: number, cut?: Cut): Vector[] {
  const [points, normal] = [pointsOf(port, cut), unit(cross(...port.sides))];
  const fluxes = points.map((point) => Math.abs(dot(flow(point)?.velocity ?? [0, 0, 0], normal)));
  if (!cut) {
    const most = Math.max(...fluxes);
    return points.filter((_, n) => fluxes[n] > scattered(n)[2] * most).slice(0, count);
  }
  const each = fluxes.reduce((sum, flux) => sum + flux) / count;
  let passed = each / 2;
  return points.filter((_, n) => Math.floor(passed / each) < Math.floor((passed += fluxes[n]) / each));
}

/** On the sphere's surface, so that it can enclose a body; or round the circle of its radius in a cut. */
function seedsOnSphere(centre: Vector, radius: number, count: number, cut?: Cut): Vector[] {
  return Array.from({ length: count }, (_, n) => {
    if (cut) {
      const [[u, v], angle] = [placeOn(cut, centre), (Math.PI * (2 * n + 0.5)) / count];
      return pointOn(cut, u + radius * Math.cos(angle), v + radius * Math.sin(angle));
    }
    const along = 1 - (2 * n + 1) / count;
    const out = Math.sqrt(1 - along ** 2);
    return moved(centre, radius, [along, out * Math.cos(GOLDEN_ANGLE * n), out * Math.sin(GOLDEN_ANGLE * n)]);
  });
}

export function seedsOf(layer: Streamlines, space: Space, flow: Flow, cut?: Cut): Vector[] {
  const [{ scene }, count] = [space, Math.round(6 * 25 ** layer.density)];
  if (layer.seeds === 'sphere')
    return seedsOnSphere(pointAt(scene, layer.centre), layer.radius * longestSide(scene), count, cut);
  if (layer.seeds === 'port') {
    const port = portsOf(space).at(layer.port);
    return port ? seedsAtPort(port, flow, count, cut) : [];
  }
  const [from, to] = layer.line
    .map((end) => pointAt(scene, end))
    .map((end) => (cut ? pointOn(cut, ...placeOn(cut, end)) : end));
  return lengthOf(between(from, to)) === 0
    ? [from]
    : Array.from({ length: count }, (_, n) => mixed(from, to, n / (count - 1)));
}
