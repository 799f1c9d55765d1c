/** What a view comes to in one scene, which may lack the fields or the depth that the view asks for. */
import type { Plane } from '../../../engine/physics/geometry/plane.ts';
import type { Scene } from '../../../engine/study/run-record.ts';
import { type Layer, typeOf } from '../layers/types.ts';
import { type Cut, cutOf, planeOf } from '../space/cut.ts';
import { type Space, spaceOf } from '../space/space.ts';
import type { Order } from '../worker/order.ts';
import type { View } from './view.ts';

export interface Staging {
  space: Space;
  projection: Order['projection'];
  /** Of the 2D view. */
  plane?: Plane;
  /** The layer whose light it shows. */
  light?: Layer;
}

const spaces = new WeakMap<Scene, Map<boolean, Space>>();

function keptSpace(scene: Scene, revolved: boolean): Space {
  const known = spaces.get(scene) ?? new Map<boolean, Space>();
  const space = known.get(revolved) ?? spaceOf(scene, revolved);
  spaces.set(scene, known.set(revolved, space));
  return space;
}

const planeOfLayer = (layer: Layer, scene: Scene): Plane | undefined => {
  const cut = typeOf(layer).cutOf?.(layer, scene);
  return cut && planeOf(cut);
};

/** The 2D view looks at the first slice that is across an axis. */
export function stagingOf({ layers, flat, revolved }: View, scene: Scene): Staging {
  const light = layers.find((layer) => layer.visible && typeOf(layer).only === 'flat' && typeOf(layer).suits(scene));
  const space = keptSpace(scene, revolved && !light);
  if (light) return { space, projection: 'light', plane: planeOfLayer(light, scene), light };
  if (space.revolved || !(flat || scene.planar)) return { space, projection: 'space' };
  const slices = layers
    .filter((layer) => !typeOf(layer).only)
    .toSorted((a, b) => Number(b.visible) - Number(a.visible));
  const plane = slices.flatMap((layer) => planeOfLayer(layer, scene) ?? []).at(0);
  return { space, projection: 'plane', plane: plane ?? { axis: 2, coordinate: scene.size[2] / 2 } };
}

/** Why a layer cannot be drawn as things stand; undefined if it can. */
export function hindranceOf(layer: Layer, { space: { scene }, plane, light }: Staging): string | undefined {
  const type = typeOf(layer);
  if (!type.suits(scene)) return type.only === 'space' && scene.planar ? 'Only in 3D' : 'This run has nothing for it';
  if (!plane || layer === light) return undefined;
  if (type.only === 'space') return 'Only in the 3D view';
  // Fringes of a 3D field show no one plane that lines could lie in.
  if (light && (type.cutOf ?? ('slice' in layer && !scene.planar))) return 'Not while fringes are shown';
  const own = type.cutOf && !type.only && planeOfLayer(layer, scene);
  return own === false || !type.cutOf || (own?.axis === plane.axis && own.coordinate === plane.coordinate)
    ? undefined
    : 'Not in the plane of the 2D view';
}

export const shownLayers = ({ layers }: View, staging: Staging): Layer[] =>
  layers.filter((layer) => layer.visible && hindranceOf(layer, staging) === undefined);

/** The plane that a layer is drawn in: that of the 2D view, its own, or that of the slice that it lies in. */
export function cutFor(layer: Layer, { layers }: View, { space: { scene }, plane }: Staging): Cut | undefined {
  if (plane) return cutOf(plane, scene.size);
  const owner = 'slice' in layer ? layers.find(({ id }) => id === layer.slice) : layer;
  return owner && typeOf(owner).cutOf?.(owner, scene);
}
