import type { Values } from '../../editing/values.ts';
import type { StudyFolder } from '../../study/files.ts';
import type { SweepParameter } from '../../study/sweep-record.ts';
import { identify } from '../parse.ts';
import { expandSweep, isSweep } from './expand.ts';
import { orderOf, type RunOrder } from './fingerprint.ts';

export interface PlannedPoint extends RunOrder {
  /** Into each parameter's values. */
  indices: number[];
}

/** Plain data, so that one process can make it and another act on it. */
export interface SweepPlan {
  study: Values;
  /** All its points have the same, so that a curve is never made by two methods. */
  numerics: number;
  parameters: SweepParameter[];
  points: PlannedPoint[];
}

/** A study with no `sweep` is one point, of no parameters. `numerics` are those of a sweep that is resumed. */
export function planSweep(study: Values, folder: StudyFolder, numerics = identify(study).kind.numerics): SweepPlan {
  const sweep = isSweep(study) ? expandSweep(study, numerics) : { parameters: [], indices: [[]], studyAt: () => study };
  const points = sweep.indices.map((indices) => ({ indices, ...orderOf(sweep.studyAt(indices), folder, numerics) }));
  return { study, numerics, parameters: sweep.parameters, points };
}
