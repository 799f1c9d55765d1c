import { withChanges } from '../../engine/editing/changes.ts';
import { readRunRecord, runFiles } from '../../engine/formats/run-folder.ts';
import { type TypedStudy, withDraft } from '../../engine/formats/typed-study.ts';
import { StudyFiles } from '../../engine/study/files.ts';
import { refuse } from '../../engine/study/problem.ts';
import type { Handlers, Method } from '../api/contract.ts';
import type { Draft, StudyEntry } from '../api/types.ts';
import { HelperLost } from '../helper/helper.ts';
import type { Answer } from '../helper/protocol.ts';
import { adoptFiles } from '../projects/adopt-files.ts';
import { studyName } from '../projects/names.ts';
import { fullPath } from './folders.ts';
import { reusableFingerprints } from './reusable.ts';
import { exportedStudy } from './study-file.ts';
import type { Workbench } from './workbench.ts';

export function studyHandlers(
  workbench: Workbench,
  installation: () => Promise<Answer<'describe'>>,
): Pick<Handlers, Exclude<Extract<Method, `${'study' | 'device'}.${string}`>, 'study.save'>> {
  function add(typed: TypedStudy, name?: string): StudyEntry {
    const study = workbench.project.studies.addTyped(typed, name);
    workbench.emit({ type: 'study', study });
    return study;
  }

  async function check(draft: Draft, ticket?: string) {
    const finished = draft.sweep === undefined ? undefined : await reusableFingerprints(workbench);
    return workbench.tasks.ask(
      'check',
      [draft, workbench.project.studyFolder, finished, workbench.calibration],
      ticket,
    );
  }

  return {
    'study.form': ({ kind, units }) => workbench.helper.ask('form', [kind, units]),
    'study.check': ({ draft, ticket }) =>
      check(draft, ticket).catch((error: unknown) => {
        if (!(error instanceof HelperLost)) throw error;
        const message = `The study could not be checked. ${error.message}`;
        return { problems: [{ path: '', message }], warnings: [], figures: {}, choices: {} };
      }),
    'study.accuracies': ({ draft, ticket }) =>
      workbench.tasks.ask('accuracyOptions', [draft, workbench.project.studyFolder, workbench.calibration], ticket),
    'device.preview': ({ draft, ticket }) => workbench.tasks.ask('previewDevice', [draft], ticket),
    'device.import': ({ fileName, base64, layers, ticket }) =>
      workbench.tasks.ask('importDevice', [fileName, base64, layers], ticket),
    'study.create': async ({ kind, units, name }) =>
      add({ draft: { ...(await workbench.tasks.ask('blank', [kind, units])) } }, name),
    'study.fromExample': async ({ example }) => {
      const found = (await installation()).examples.find(({ id }) => id === example);
      const { draft, files } = found ?? refuse('example', `there is none called "${example}".`);
      if (!files) return add({ draft });
      const adopted = adoptFiles(workbench.project.data, files.form, draft, { held: files.held });
      workbench.announceLibrary();
      return add({ draft: adopted.draft });
    },
    'study.import': async ({ fileName, base64, folder: path, beside }) => {
      const { typed, form, held } = await workbench.tasks.ask('readStudy', [fileName, base64]);
      // A study may come from anyone, so it takes no file from outside its own folder.
      const folder = path === undefined ? undefined : { path: fullPath(path), confined: true };
      const { draft, ...files } = adoptFiles(workbench.project.data, form, typed.draft, { held, folder, beside });
      workbench.announceLibrary();
      return { study: add(withDraft(typed, draft)), ...files };
    },
    'study.add': async ({ draft }) => {
      await workbench.tasks.ask('identify', [draft]);
      return add({ draft });
    },
    'study.export': ({ id }) => exportedStudy(workbench, id),
    'study.duplicate': ({ id }) => {
      const study = workbench.project.studies.get(id);
      return add(study, `${studyName(study.draft)} copy`);
    },
    'study.fromOffer': async ({ runId }) => {
      const offer = (await readRunRecord(workbench.project.runFolder(runId)))?.offer;
      if (!offer) throw new Error('That run proposes no other study.');
      const study = workbench.project.runs.study(runId);
      return add({ draft: withChanges(study, offer.changes) }, `${studyName(study)} (${offer.label})`);
    },
    'study.convergenceCost': ({ runId, levels }) =>
      workbench.tasks.ask('convergenceCost', [workbench.project.runFolder(runId), levels, workbench.calibration]),
    'study.forConvergence': async ({ runId, levels }) => {
      const path = workbench.project.runFolder(runId);
      const { study, form } = await workbench.tasks.ask('convergenceStudy', [path, levels]);
      const { data, runs } = workbench.project;
      const { draft, ...files } = adoptFiles(data, form, study, { folder: { path, confined: true } });
      workbench.announceLibrary();
      const name = `${studyName(runs.study(runId))}, convergence of run ${runs.get(runId).number}`;
      return { study: add({ draft }, name), ...files };
    },
    'study.fromState': ({ runId }) => {
      const { project } = workbench;
      const [{ number }, study] = [project.runs.get(runId), project.runs.study(runId)];
      const files = new StudyFiles({ path: project.runFolder(runId), confined: true });
      if (!files.digest(runFiles.state))
        throw new Error(`Run ${number} has no ${runFiles.state} to start from. Run it again.`);
      const { file, isNew } = project.data.add(`run-${number}-${runFiles.state}`, files.bytes('', runFiles.state));
      workbench.announceLibrary();
      const made = add({ draft: { ...study, start: { file } } }, `${studyName(study)}, from run ${number}`);
      return { study: made, added: isNew ? [file] : [], notes: [] };
    },
  };
}
