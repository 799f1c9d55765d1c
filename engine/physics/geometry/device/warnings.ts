/** What a solver leaves out of a device. */
import { type Problem, rounded } from '../../../study/problem.ts';
import { ductMean } from '../duct.ts';
import type { Drawn } from './readings.ts';
import { sectionOf } from './throat.ts';

/** The share of the pressure drop that the floor and the lid may add without a word. */
const SLIGHT = 0.01;

/** A duct's pressure drop over that of a slit as wide, in the throat and at the widest port. */
function shortfallsOf({ device, throat }: Drawn): number[] {
  const widest = Math.max(throat.width, ...device.openings.map((_, n) => sectionOf(device, n).width));
  return [throat.width, widest].map((width) => width ** 2 / 12 / ductMean(width, device.depth ?? Infinity));
}

/** Of a planar run of a chip. `key` is the device's. */
export function depthWarnings(drawn: Drawn, key: string): Problem[] {
  const [least, most] = drawn.device.depth === undefined ? [1, 1] : shortfallsOf(drawn);
  if (most < 1 + SLIGHT) return [];
  const factor = [...new Set([least, most].map((each) => rounded(each, each < 1.5 ? 3 : 2)))].join(' to ');
  const shallow = (drawn.device.depth ?? Infinity) < drawn.throat.width;
  const rest = shallow
    ? ' The chip is shallower than it is wide, so the strongest shear is on them, and the stresses and the Weissenberg number are too low as well.'
    : '';
  return [
    {
      path: `${key}.depth`,
      message: `leaves the run planar, so the friction of the floor and the lid is left out. With it, a Newtonian fluid needs about ${factor} times the pressure.${rest} For a run in 3D, give the depth as ${key}.span.`,
    },
  ];
}

export function unweighedWarnings({ unweighed }: Drawn, key: string): Problem[] {
  if (!unweighed?.size) return [];
  const [first, ...others] = unweighed;
  const message = `touches an edge or another hole${others.length > 0 ? `, as ${others.length} more do` : ''}. On cells their forces cannot be told apart, so none is given for them. A planar continuum run on the mesh gives them.`;
  return [{ path: `${key}.holes.${first}`, message }];
}
