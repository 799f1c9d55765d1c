import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import shipped from '../../assets/materials.json' with { type: 'json' };
import type { Calibration } from '../../engine/study/forecast.ts';
import { messageOf } from '../api/errors.ts';
import type { HostEvent, Material, Preferences, ProjectSnapshot } from '../api/types.ts';
import type { Ensembles } from '../cluster/remote-run.ts';
import { Helper } from '../helper/helper.ts';
import type { LaunchHelper } from '../helper/protocol.ts';
import { freeName } from '../projects/names.ts';
import { Project } from '../projects/project.ts';
import type { LaunchRun } from '../runs/protocol.ts';
import { RunQueue } from '../runs/queue.ts';
import { settleAbandonedRuns } from '../runs/settle.ts';
import { Validation } from '../runs/validation.ts';
import { Calibrator } from './calibrator.ts';
import { describeFolder } from './folders.ts';
import type { Places } from './places.ts';
import { ProjectTasks } from './project-tasks.ts';
import { Settings } from './settings.ts';

const maxRecent = 8;
/** How often the open project is looked for, in milliseconds, beside each time that it is used. */
const watchInterval = 1000;

const ensemblesBy = (helper: Helper): Ensembles => ({
  split: (...given) => helper.ask('splitEnsemble', given),
  merge: (...given) => helper.ask('mergeParts', given),
});

interface Opened {
  project: Project;
  queue: RunQueue;
  tasks: ProjectTasks;
  watch: NodeJS.Timeout;
  movedFrom?: string;
}

/** A project whose folder has gone, and what it can be told by in another place. */
interface Moved extends Pick<Project, 'folder' | 'identity'> {
  studyIds: string[];
}

const isSameProject = (project: Project, { identity, studyIds }: Moved): boolean =>
  project.identity === identity || studyIds.some((id) => project.studies.find(id));

/** The state of the host, whichever transport shows it: the settings, the open project and its queue. */
export class Workbench {
  readonly places: Places;
  readonly settings: Settings;
  readonly validation: Validation;
  readonly helper: Helper;
  readonly calibrator: Calibrator;
  private readonly launch: LaunchRun;
  private readonly listeners = new Set<(event: HostEvent) => void>();
  /** Notices wait here until the first page has asked for them. */
  private notices: string[] | undefined = [];
  private opened?: Opened;
  private moved?: Moved;
  private switching: Promise<unknown> = Promise.resolve();

  constructor(places: Places, launch: LaunchRun, launchHelper: LaunchHelper) {
    this.places = places;
    this.launch = launch;
    this.helper = new Helper(launchHelper);
    this.settings = new Settings(places.settings, (message) => this.notify(message));
    this.validation = new Validation(join(places.settings, 'validation'), launch, this.helper, () =>
      this.emit({ type: 'validation' }),
    );
    this.calibrator = new Calibrator(
      places.settings,
      launchHelper,
      () => this.activeRuns > 0 || this.validation.isGoing,
    );
    this.listen(({ type }) => (type === 'run' || type === 'validation') && this.calibrator.giveWay());
  }

  get calibration(): Calibration | undefined {
    return this.calibrator.state.calibration;
  }

  get project(): Project {
    return this.requireOpen().project;
  }

  get queue(): RunQueue {
    return this.requireOpen().queue;
  }

  get tasks(): ProjectTasks {
    return this.requireOpen().tasks;
  }

  get movedFrom(): string | undefined {
    return this.moved?.folder;
  }

  get activeRuns(): number {
    return this.opened?.queue.activeCount ?? 0;
  }

  /** Returns the function that stops listening. */
  listen(listener: (event: HostEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(event: HostEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  takeNotices(): string[] {
    const notices = this.notices ?? [];
    this.notices = undefined;
    return notices;
  }

  preferences(): Preferences {
    const { theme, recent } = this.settings.values;
    return { theme, recent: recent.map(describeFolder) };
  }

  changeSettings(changes: Partial<Settings['values']>): void {
    this.settings.update(changes);
    this.emit({ type: 'preferences', preferences: this.preferences() });
  }

  snapshot(): ProjectSnapshot | null {
    this.noticeMove();
    if (!this.opened) return null;
    const { project, queue, movedFrom } = this.opened;
    const { runs, ...older } = project.history.recent();
    return {
      name: project.name,
      folder: project.folder,
      movedFrom,
      studies: project.studies.all(),
      sweeps: project.sweeps.all(),
      ...this.library(),
      runs: runs.map((run) => queue.withProgress(run)),
      ...older,
      views: project.views(runs),
    };
  }

  announceLibrary(): void {
    this.emit({ type: 'library', ...this.library() });
  }

  private library(): Pick<ProjectSnapshot, 'data' | 'materials'> {
    return { data: this.project.data.all(), materials: [...this.project.materials.all(), ...(shipped as Material[])] };
  }

  async reopenLastProject(): Promise<void> {
    const { lastProject } = this.settings.values;
    if (lastProject) await this.openProject(lastProject).catch((error: unknown) => this.notify(messageOf(error)));
  }

  async openProject(folder: string): Promise<void> {
    this.noticeMove();
    if (existsSync(folder) && realpathSync(folder) === this.opened?.project.folder) return;
    await this.switchTo(() => Project.open(folder));
  }

  createProject(folder: string): Promise<void> {
    return this.switchTo(() => Project.create(folder));
  }

  createDefaultProject(): Promise<void> {
    const place = (name: string) => join(this.places.projects, name);
    return this.createProject(place(freeName('My project', (name) => existsSync(place(name)))));
  }

  closeProject(): Promise<void> {
    return this.switchTo(() => undefined);
  }

  /** Stops the runs and closes the store, but remembers the project for the next start. */
  async shutDown(): Promise<void> {
    await Promise.all([this.validation.stop(), this.calibrator.close(), this.inTurn(() => this.release())]);
    await this.helper.close();
  }

  /** The next project opens before the present one closes, so a refusal changes nothing. */
  private switchTo(open: () => Project | undefined): Promise<void> {
    return this.inTurn(async () => {
      const project = open();
      try {
        if (project) await settleAbandonedRuns(project);
        await this.release();
      } catch (error) {
        project?.close();
        throw error;
      }
      this.opened = project && {
        project,
        queue: new RunQueue(
          project,
          this.launch,
          { command: this.places.command, ensembles: ensemblesBy(this.helper) },
          (event) => this.emit(event),
          () => this.calibration,
        ),
        tasks: new ProjectTasks(this.helper),
        watch: setInterval(() => this.noticeMove(), watchInterval).unref(),
        movedFrom: this.moved && isSameProject(project, this.moved) ? this.moved.folder : undefined,
      };
      this.moved = undefined;
      const others = this.settings.values.recent.filter((folder) => folder !== this.opened?.movedFrom);
      const recent = new Set([...(project ? [project.folder] : []), ...others]);
      this.changeSettings({ lastProject: project?.folder ?? null, recent: [...recent].slice(0, maxRecent) });
      this.emit({ type: 'project', project: this.snapshot() });
    });
  }

  private async release(opened = this.opened): Promise<void> {
    clearInterval(opened?.watch);
    opened?.tasks.close();
    await opened?.queue.close();
    opened?.project.close();
    if (this.opened === opened) this.opened = undefined;
  }

  /** Lets go of a project whose folder has been moved or deleted, so that nothing is written where it was. */
  private noticeMove(): void {
    const { opened } = this;
    if (!opened || opened.project.isInPlace) return;
    const { folder, identity, studies } = opened.project;
    [this.opened, this.moved] = [undefined, { folder, identity, studyIds: studies.all().map(({ id }) => id) }];
    opened.queue.abandon();
    this.inTurn(() => this.release(opened)).catch((error: unknown) => this.notify(messageOf(error)));
    this.emit({ type: 'project-moved', folder });
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const result = this.switching.then(task);
    this.switching = result.catch(() => {});
    return result;
  }

  notify(message: string): void {
    if (this.notices) this.notices.push(message);
    else this.emit({ type: 'notice', message });
  }

  private requireOpen(): Opened {
    this.noticeMove();
    if (this.moved) throw new Error(`The project is no longer in ${this.moved.folder}. Open it from its new place.`);
    if (!this.opened) throw new Error('No project is open. Create or open one first.');
    return this.opened;
  }
}
