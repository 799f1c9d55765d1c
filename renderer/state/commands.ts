/** What each menu command does in the present state. */
import type { Command, RunEntry, StudyEntry, Theme } from '../../main/api/types.ts';
import { showAbout } from '../dialogs/AboutDialog.tsx';
import { isDialogOpen } from '../dialogs/ask.tsx';
import { showCalibration } from '../dialogs/CalibrationDialog.tsx';
import { askToConverge } from '../dialogs/ConvergenceDialog.tsx';
import { askToExtend } from '../dialogs/ExtendDialog.tsx';
import { exportRun } from '../export/ExportDialog.tsx';
import { exportSweepReport } from '../export/reports.ts';
import { call } from '../host/host.ts';
import { showManual } from '../manual/trail.ts';
import { topicFor } from '../manual/topics.ts';
import { leaveTree } from '../shell/focus.ts';
import { chooseDataFiles } from './data-actions.ts';
import { closeProject, newProject, openProject } from './project-actions.ts';
import { cancelRun, deleteRun, renameRun, resumeRun, runStudy, submitStudy } from './run-actions.ts';
import type { RunTab } from './selection.ts';
import { isActive, selectedRun, selectedStudy, selectedSweep, useStore, type State } from './store.ts';
import { deleteStudy, duplicateStudy, exportStudy, importStudy, newStudy, renameStudy } from './study-actions.ts';
import { cancelSweep, deleteSweep, hasPointsLeft, resumeSweep } from './sweep-actions.ts';
import { attempt } from './toasts.ts';
import { isTyping, undoOrRedo } from './undo.ts';
import { select } from './views.ts';

/** Undefined where the command does not apply. */
type Action = (() => unknown) | undefined;

function actions(state: State): Record<Command, Action> {
  const study = selectedStudy(state);
  const run = selectedRun(state);
  const onStudy = (act: (study: StudyEntry) => unknown): Action => study && (() => act(study));
  const onSoundStudy: typeof onStudy = (act) => (study?.slip === undefined ? onStudy(act) : undefined);
  const onRun = (target: RunEntry | undefined, act: (run: RunEntry) => unknown): Action =>
    target && (() => act(target));
  const sweep = selectedSweep(state);
  const show = (page: 'data' | 'figures' | 'history' | 'trash'): Action =>
    state.project ? () => select({ page }) : undefined;
  const showTab = (tab: RunTab) => onRun(run, ({ id }) => select({ page: 'run', id, tab }));
  const setTheme = (theme: Theme) => () => call('theme.set', { theme });
  const active = run && isActive(run) ? run : undefined;
  const idle = active ? undefined : run;
  return {
    'project.new': newProject,
    'project.open': () => openProject(),
    'project.close': state.project ? closeProject : undefined,
    'study.new': newStudy,
    'study.import': importStudy,
    'study.export': onStudy(exportStudy),
    'study.run': onSoundStudy(runStudy),
    'study.submit': onSoundStudy(submitStudy),
    'study.rename': onRun(run, renameRun) ?? onStudy(renameStudy),
    'study.duplicate': onStudy(duplicateStudy),
    'study.delete': onStudy(deleteStudy),
    'data.import': chooseDataFiles,
    'edit.undo': () => undoOrRedo('undo'),
    'edit.redo': () => undoOrRedo('redo'),
    'run.export': sweep ? () => exportSweepReport(sweep) : onRun(run, exportRun),
    'run.cancel': sweep?.active
      ? () => cancelSweep(sweep)
      : onRun(active ?? state.project?.runs.find((other) => other.state === 'running'), cancelRun),
    'run.resume':
      sweep && hasPointsLeft(sweep) ? () => resumeSweep(sweep) : onRun(idle?.resumable ? idle : undefined, resumeRun),
    'run.extend': onRun(idle?.extendable ? idle : undefined, askToExtend),
    'run.converge': onRun(run?.state === 'finished' ? run : undefined, askToConverge),
    'run.delete': sweep ? () => deleteSweep(sweep) : onRun(idle, deleteRun),
    'show.welcome': () => select({ page: 'welcome' }),
    'show.data': show('data'),
    'show.figures': show('figures'),
    'show.history': show('history'),
    'show.trash': show('trash'),
    'show.overview': showTab('overview'),
    'show.plots': showTab('plots'),
    'show.summary': showTab('summary'),
    'show.convergence': showTab('convergence'),
    'show.study': showTab('study'),
    'show.log': showTab('log'),
    'show.manual': () => showManual({ topic: study && topicFor(study.draft) }),
    'show.about': showAbout,
    'show.calibration': showCalibration,
    'show.validation': () => select({ page: 'validation' }),
    'theme.system': setTheme('system'),
    'theme.light': setTheme('light'),
    'theme.dark': setTheme('dark'),
  };
}

export const enabledCommands = (state: State): string[] =>
  Object.entries(actions(state)).flatMap(([command, action]) => (action ? [command] : []));

export function execute(command: Command): void {
  leaveTree();
  const action = actions(useStore.getState())[command];
  if (action && (!isDialogOpen() || (command.startsWith('edit.') && isTyping()))) attempt(action);
}
