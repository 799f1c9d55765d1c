/** The picture that a run opens with: the one that shows what such a run is made for. */
import { vectorOf } from '../../../engine/physics/geometry/shape.ts';
import type { KnownRecord } from '../../../engine/physics/geometry/shapes.ts';
import type { RunRecord, Scene, Vector } from '../../../engine/study/run-record.ts';
import { presetCamera } from '../camera/camera.ts';
import { colouredBy } from '../colours/colouring.ts';
import { keyField } from '../fields/catalogue.ts';
import { untreated } from '../fields/treatment.ts';
import { MIDDLE } from '../layers/contract.ts';
import { type Layer, type LayerOf, layerTypes, newLayer } from '../layers/types.ts';
import { longestSide, sharesOf } from '../space/box.ts';
import { spaceOf, uniformAxes } from '../space/space.ts';
import { axisVector, clamp, moved } from '../space/vectors.ts';
import { type View, viewOf } from './view.ts';

export type Shown = Pick<RunRecord, 'kind' | 'figures'> & { scene: Scene };

/** Collects the layers that a scene suits. */
function layersFor(scene: Scene) {
  const layers: Layer[] = [];
  function add<Type extends Layer['type']>(type: Type, settings: Partial<LayerOf<Type>> = {}): string {
    const layer = newLayer(type, scene, layers, settings);
    if (layerTypes[type].suits(scene)) layers.push(layer);
    return layer.id;
  }
  return { layers, add };
}

function chainsAlone({ scene }: Shown): Partial<View> {
  const { layers, add } = layersFor(scene);
  add('chains');
  add('slice', { visible: false });
  if (scene.fields.length === 0) add('arrows');
  add('solids');
  // An imposed flow is mostly in x and y.
  return { layers, ...(scene.unbounded && { camera: presetCamera('z'), showScaleBar: true }) };
}

function planarFlow({ scene }: Shown): Partial<View> {
  const { layers, add } = layersFor(scene);
  // An elastic ring comes to rest, and holds a jump of pressure.
  const isRing = scene.chains !== undefined && scene.chains.bonds.length > 0;
  const slice = add('slice', { colouring: colouredBy(isRing ? 'pressure' : keyField(scene)) });
  add('streamlines', { slice, density: 0.2, opacity: 0.55, width: 0.75, visible: !isRing });
  add('chains', { colouring: { ...colouredBy(null), colour: '#1c2127' } });
  add('solids');
  return { layers };
}

/** The stress round a bead and in its wake, from close by. */
function bead({ scene }: Shown, { center, radius }: Extract<KnownRecord, { type: 'sphere' }>): Partial<View> {
  const { layers, add } = layersFor(scene);
  const slice = add('slice', { through: sharesOf(scene, center) });
  // An even number of seeds, so that none runs into the bead.
  const across = (sign: number) => sharesOf(scene, moved(center, radius, [2, sign * 3.1, 0]));
  const seeds = scene.chains
    ? {}
    : ({ seeds: 'line', line: [across(-1), across(1)] } satisfies Partial<LayerOf<'streamlines'>>);
  add('streamlines', { slice, density: 0.3, opacity: 0.55, width: 0.75, ...seeds });
  add('chains');
  add('solids');
  // The strand grows fainter where it passes to coarser cells, and their outline says why.
  if (scene.levels) add('grid', { slice, markers: false, opacity: 0.3 });
  // The bead moves along x, and its wake lies behind it. A partner needs more room.
  const [side, radii] = [longestSide(scene), scene.chains ? 12 : 7];
  const zoom = clamp(side / (radii * radius), 1, 100);
  const behind = clamp(side / radius / 2 - 4, 0, 1.2) * radius;
  const offset = vectorOf((axis) => (center[axis] - (axis === 0 ? behind : 0) - scene.size[axis] / 2) / side);
  const camera = { ...presetCamera('z'), zoom, offset };
  return { layers, camera, showBox: false, showAxes: false, showScaleBar: true };
}

/** Where a slice says most: through the first body, and across the axis along which least changes. */
function tellingSlice(scene: Scene): { through: Vector; normal: Vector } {
  const space = spaceOf(scene);
  const body = space.shapes.find(({ part }) => part === 'body');
  const endless = body?.bounds.sides.lastIndexOf(Infinity) ?? -1;
  return {
    through: body ? sharesOf(scene, body.bounds.center) : MIDDLE,
    normal: axisVector(endless > 0 ? endless : 2),
  };
}

function flowInSpace({ scene }: Shown): Partial<View> {
  const { layers, add } = layersFor(scene);
  const slice = add('slice', tellingSlice(scene));
  add('streamlines', { slice, density: 0.2, opacity: 0.55, width: 0.75 });
  add('chains');
  add('solids');
  // A flow that is the same in every parallel plane needs only one.
  return { layers, flat: !scene.chains && uniformAxes(spaceOf(scene)).includes(2) };
}

/** The noise of a thermal fluid is averaged away, over time and along the channel. */
function thermalFlow({ scene }: Shown): Partial<View> {
  const { layers, add } = layersFor(scene);
  const averagedAlong = uniformAxes(spaceOf(scene)) as (0 | 1 | 2)[];
  const slice = tellingSlice(scene);
  // Behind the chains, where the flow is the same.
  const through = averagedAlong.includes(2) ? (slice.through.with(2, 0) as Vector) : slice.through;
  const id = add('slice', { ...slice, through, colouring: colouredBy('velocity', 0) });
  add('arrows', { slice: id, density: 0.15, opacity: 0.8 });
  add('chains');
  add('solids');
  return { layers, treatment: { ...untreated, window: { from: null, to: null }, averagedAlong } };
}

function settingsFor(run: Shown): Partial<View> {
  const { scene, kind, figures } = run;
  const isAtRest = kind === 'lattice' && !figures.reynolds?.value;
  if (scene.fields.length === 0 || (isAtRest && scene.chains)) return chainsAlone(run);
  if (scene.planar) return planarFlow(run);
  if (scene.fieldsAveraged) return thermalFlow(run);
  const [only] = scene.shapes as KnownRecord[];
  return kind === 'continuum' && scene.shapes.length === 1 && only.type === 'sphere'
    ? bead(run, only)
    : flowInSpace(run);
}

export const firstView = (run: Shown): View => viewOf(settingsFor(run));
