import { useMemo } from 'react';
import type { StudyCheck } from '../../engine/run/check.ts';
import type { GroupNode } from '../../engine/study/form.ts';
import type { Draft } from '../../main/api/types.ts';
import { readOtherwise } from '../data/file-uses.ts';
import { baseName, useDataVersion } from '../data/table-source.ts';
import { callUntil } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { useCalibratedAt, useStore } from '../state/store.ts';

/** The pause in typing after which a study is checked, in milliseconds. */
const checkDelay = 200;

/** The host's findings, with what only the page knows: a `fault` in the study's text, and the Data page's choices. */
export function useCheck(draft: Draft, form?: GroupNode, fault?: string): StudyCheck | undefined {
  const data = useDataVersion();
  // A sweep's cost leaves out the points that have finished.
  const finished = useStore(({ project }) =>
    draft.sweep === undefined
      ? ''
      : `${project?.sweeps.map((sweep) => sweep.finished).join()}/${project?.runs.filter(({ state }) => state === 'finished').length}`,
  );
  const timed = useCalibratedAt();
  const version = useMemo(() => ({ draft, data, finished, timed }), [draft, data, finished, timed]);
  const { value: check, error } = useLoaded(
    (signal) => callUntil(signal, 'study.check', { draft }),
    version,
    checkDelay,
  );
  return useMemo(() => {
    const message = fault ?? (error && `It could not be checked. ${error}`);
    if (message) return { problems: [{ path: '', message }], warnings: [], figures: {}, choices: {} };
    const outdated = (form ? readOtherwise(form, version.draft) : []).map(({ key, file }) => ({
      path: key,
      message: `the Data page now reads ${baseName(file)} otherwise than this study does. The study keeps its own choices until you update it.`,
    }));
    return check && { ...check, warnings: [...outdated, ...check.warnings] };
  }, [check, error, fault, form, version]);
}
