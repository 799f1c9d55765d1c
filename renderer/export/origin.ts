/** The first parts of an exported file's name, which say what it shows. No two runs or sweeps share a number. */
import type { RunEntry } from '../../main/api/types.ts';
import { useStore } from '../state/store.ts';
import { studyName } from '../text/words.ts';

function nameOfStudy(studyId: string): string {
  return studyName(useStore.getState().project?.studies.find(({ id }) => id === studyId)?.draft ?? {});
}

export const originOfRun = ({ studyId, number }: RunEntry): string[] => [nameOfStudy(studyId), `run ${number}`];

/** Of a run or a sweep in the project's tree. */
export function originOf(owner: string): string[] {
  const { runs = [], sweeps = [] } = useStore.getState().project ?? {};
  const [run, sweep] = [runs.find(({ id }) => id === owner), sweeps.find(({ id }) => id === owner)];
  if (run) return originOfRun(run);
  return sweep ? [nameOfStudy(sweep.studyId), `sweep ${sweep.number}`] : [];
}
