/** Where a run stands in its sequence of stages, and how a checkpoint holds that. */
import { join } from 'node:path';
import { type Preamble, readPreamble } from '../formats/checkpoint.ts';
import { runFiles } from '../formats/run-folder.ts';
import type { Plan, Stage } from '../study/contract.ts';
import type { Level } from '../study/run-record.ts';
import type { Spent } from './progress.ts';

export interface Course {
  /** Of the stage, from 1. */
  number: number;
  /** Absent for the first, which is the study's own plan. */
  stage?: Stage;
  /** The observables that the stage began with. */
  sampled?: string[];
  /** Those before this stage, from the coarsest. */
  levels: Level[];
  /** On the stages before this one. */
  spent?: Spent;
}

export const firstCourse: Course = { number: 1, levels: [] };

export const nameOf = ({ number, stage }: Course): string => `stage ${number}${stage ? ` (${stage.label})` : ''}`;

/** As a checkpoint would give it back, so that a run which is never stopped sees the same. */
export const asStored = ({ label, settings, arrays }: Stage): Stage => ({
  label,
  settings: JSON.parse(JSON.stringify(settings)) as object,
  arrays: Object.fromEntries(Object.entries(arrays).map(([name, array]) => [name, array.slice()])),
});

/** A solver may work in the arrays of its stage, so it is given a copy. */
export function planOfStage(plan: Plan, { stage, sampled }: Course): Plan {
  if (!stage) return plan;
  if (!plan.stage) throw new Error(`The study has no plan for a later stage, such as "${stage.label}".`);
  const own = plan.stage(asStored(stage));
  return { ...own, observables: own.observables.filter(({ name }) => sampled?.includes(name) ?? true) };
}

type Stored = Omit<Course, 'stage'> & Omit<Stage, 'arrays'>;

export function preambleOf({ number, stage, sampled, levels, spent }: Course): Preamble<Stored> | undefined {
  if (!stage) return undefined;
  return {
    content: { number, label: stage.label, settings: stage.settings, sampled, levels, spent },
    arrays: stage.arrays,
  };
}

/** From the folder's checkpoint. */
export async function readCourse(folder: string): Promise<Course> {
  const preamble = await readPreamble<Stored>(join(folder, runFiles.checkpoint));
  if (!preamble) return firstCourse;
  const { label, settings, ...course } = preamble.content;
  return { ...course, stage: { label, settings, arrays: preamble.arrays } };
}
