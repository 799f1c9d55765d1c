import manifest from '../../package.json' with { type: 'json' };
import { messageOf } from '../api/errors.ts';
import { menus } from '../api/menus.ts';
import type { HostDescription } from '../api/types.ts';
import { Cancelled } from '../helper/helper.ts';
import type { Answer } from '../helper/protocol.ts';
import { studyName } from '../projects/names.ts';
import { isCalibrationOff } from './places.ts';
import type { Workbench } from './workbench.ts';

/** The options that a study has chosen, at any depth: "giesekus", "slit", "fene". */
const choicesIn = (value: unknown): string[] =>
  Object.entries(typeof value === 'object' && value !== null ? value : {}).flatMap(([key, inner]) =>
    typeof inner === 'string' && ['type', 'model', 'law'].includes(key) ? inner : choicesIn(inner),
  );

/** The machine, the kinds and the examples. They are described once, and again after each calibration. */
export class Installation {
  private readonly workbench: Workbench;
  private described?: Promise<Answer<'describe'>>;
  private hasBegun = isCalibrationOff();

  constructor(workbench: Workbench) {
    this.workbench = workbench;
    workbench.calibrator.onChange = () =>
      void this.announce().catch((error: unknown) => error instanceof Cancelled || workbench.notify(messageOf(error)));
    // It is made while the page loads. A failure is met again when the page asks.
    this.read().catch(() => {});
  }

  read(): Promise<Answer<'describe'>> {
    return (this.described ??= this.ask().catch((error: unknown) => {
      this.described = undefined;
      throw error;
    }));
  }

  async describe(): Promise<HostDescription> {
    const { machine, kinds, examples } = await this.read();
    return {
      version: manifest.version,
      machine,
      forecasts: this.workbench.calibrator.state,
      menus,
      projectsFolder: this.workbench.places.projects,
      kinds,
      examples: examples.map(({ id, draft, seconds }) => ({
        id,
        name: studyName(draft),
        description: typeof draft.description === 'string' ? draft.description : '',
        kind: String(draft.kind),
        keywords: choicesIn(draft),
        seconds,
      })),
    };
  }

  private async ask(): Promise<Answer<'describe'>> {
    const { helper, places, calibrator } = this.workbench;
    if (this.hasBegun) return helper.ask('describe', [places.examples, this.workbench.calibration]);
    const stored = await helper.ask('readCalibration', [places.settings]);
    const answer = await helper.ask('describe', [places.examples, stored]);
    this.hasBegun = true;
    calibrator.begin(stored);
    return answer;
  }

  private async announce(): Promise<void> {
    const { machine } = await this.read();
    if (machine.calibration?.measuredAt !== this.workbench.calibration?.measuredAt) this.described = undefined;
    this.workbench.emit({ type: 'host', host: await this.describe() });
  }
}
