import { refuse } from '../../../study/problem.ts';
import type { Convert } from '../../../study/quantity.ts';
import type { BeadGeometry } from '../geometry/schema.ts';

/** What moves a bead along x. */
export interface Drive {
  prescribed: 'force' | 'speed';
  amplitude: number;
  /** The drive is zero from this time on. Infinite if it never stops. */
  releaseAt: number;
  /** Zero for a drive that does not oscillate. */
  angularFrequency: number;
}

export function driveOf({ force, speed, protocol }: BeadGeometry, convert: Convert): Drive {
  if (force !== undefined && speed !== undefined)
    refuse('geometry.speed', 'cannot be given together with geometry.force. Remove one of them.');
  return {
    prescribed: speed === undefined ? 'force' : 'speed',
    amplitude:
      speed === undefined
        ? convert('force', force ?? refuse('geometry.force', 'is missing. Give the bead a force, or a speed.'))
        : convert('speed', speed),
    releaseAt: protocol?.type === 'step' ? convert('time', protocol.releaseAt) : Infinity,
    angularFrequency: protocol?.type === 'oscillating' ? convert('angularFrequency', protocol.angularFrequency) : 0,
  };
}

/** At the very time of release the drive has both values, so the caller says which side it is on. */
export function driveAt({ amplitude, angularFrequency }: Drive, time: number, released: boolean): number {
  if (released) return 0;
  return angularFrequency > 0 ? amplitude * Math.sin(angularFrequency * time) : amplitude;
}

export const isConstant = (drive: Drive): boolean => drive.releaseAt === Infinity && drive.angularFrequency === 0;

export const periodOf = (drive?: Drive): number => (2 * Math.PI) / (drive?.angularFrequency ?? 0);
