import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type {
  HostDescription,
  Preferences,
  ProjectSnapshot,
  RunEntry,
  StudyEntry,
  SweepEntry,
} from '../../main/api/types.ts';
import type { Selection } from './selection.ts';

export interface State {
  connection: 'connecting' | 'connected' | 'lost';
  /** Absent until the host has answered. */
  host?: HostDescription;
  preferences: Preferences;
  project: ProjectSnapshot | null;
  /** The folder that the project has gone from, until the user has said where to. */
  moved?: string;
  selection: Selection;
  /** Counts how often each run has published results. */
  revisions: Partial<Record<string, number>>;
  validationRevision: number;
  saving: { pending: number; failure?: string };
  /** The page is going to a new address, and its unsaved edits with it. */
  leaving?: boolean;
}

/** The page's copy of the host's state. Events from the host change it; edits change it first and then the host. */
export const useStore = create<State>(() => ({
  connection: 'connecting',
  preferences: { theme: 'system', recent: [] },
  project: null,
  selection: { page: 'welcome' },
  revisions: {},
  validationRevision: 0,
  saving: { pending: 0 },
}));

export function changeProject(change: (project: ProjectSnapshot) => Partial<ProjectSnapshot>): void {
  useStore.setState(({ project }) => ({ project: project && { ...project, ...change(project) } }));
}

export const withEntry = <T extends { id: string }>(list: T[], entry: T): T[] =>
  list.some(({ id }) => id === entry.id) ? list.map((old) => (old.id === entry.id ? entry : old)) : [...list, entry];

const noViews = {};

/** Without its views, which change at every frame of a playback. `useView` gives one. */
export const useProject = (): ProjectSnapshot | null =>
  useStore(useShallow(({ project }) => project && { ...project, views: noViews }));

/** For what is drawn only once the host has answered. */
export const useHost = (): HostDescription => useStore(({ host }) => host) as HostDescription;

/** Changes when every forecast does. */
export const useCalibratedAt = (): string | undefined =>
  useStore(({ host }) => host?.forecasts.calibration?.measuredAt);

export const selectedRun = ({ project, selection }: State): RunEntry | undefined =>
  selection.page === 'run' ? project?.runs.find(({ id }) => id === selection.id) : undefined;

export const selectedSweep = ({ project, selection }: State): SweepEntry | undefined =>
  selection.page === 'sweep' ? project?.sweeps.find(({ id }) => id === selection.id) : undefined;

/** The selected study, or the study of the selected run or sweep. */
export function selectedStudy(state: State): StudyEntry | undefined {
  const wanted =
    state.selection.page === 'study' ? state.selection.id : (selectedRun(state) ?? selectedSweep(state))?.studyId;
  return state.project?.studies.find(({ id }) => id === wanted);
}

export const isActive = ({ state }: RunEntry): boolean => state === 'running' || state === 'queued';
