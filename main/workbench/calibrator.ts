import type { Calibration } from '../../engine/study/forecast.ts';
import { messageOf } from '../api/errors.ts';
import type { CalibrationState } from '../api/types.ts';
import { Cancelled, Helper } from '../helper/helper.ts';
import type { LaunchHelper } from '../helper/protocol.ts';

/** How long the machine is left to itself after a start or a run, in milliseconds. */
const QUIET = 3000;

/** Has the machine timed in a process of its own, so that no form waits, and never beside a run. */
export class Calibrator {
  state: CalibrationState = { measuring: false };
  onChange?: () => void;
  private readonly settings: string;
  private readonly launch: LaunchHelper;
  private readonly isComputing: () => boolean;
  private going?: { helper: Helper; ended: Promise<void> };
  private isWanted = false;
  private timer?: NodeJS.Timeout;

  /** `settings` is the folder of the user's. `isComputing` says whether a run or a validation has the cores. */
  constructor(settings: string, launch: LaunchHelper, isComputing: () => boolean) {
    this.settings = settings;
    this.launch = launch;
    this.isComputing = isComputing;
  }

  /** Takes up what was stored. One that is missing, or was made on a busy machine, is made in the first quiet moment. */
  begin(calibration?: Calibration): void {
    this.state = { ...this.state, calibration };
    this.isWanted = calibration?.busy ?? true;
    this.giveWay();
  }

  /** Called when a run may have begun. */
  giveWay(): void {
    if (this.going && this.isComputing()) void this.going.helper.close();
    if (!this.isWanted) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.isComputing() ? this.giveWay() : void this.measure()), QUIET).unref();
  }

  measure(): Promise<void> {
    if (this.isComputing())
      throw new Error('A run is using the cores, which would spoil the timing. Calibrate when it has ended.');
    if (!this.going) {
      const helper = new Helper(this.launch);
      this.going = { helper, ended: this.measureIn(helper) };
    }
    return this.going.ended;
  }

  async close(): Promise<void> {
    this.isWanted = false;
    clearTimeout(this.timer);
    await this.going?.helper.close();
  }

  private async measureIn(helper: Helper): Promise<void> {
    const { calibration } = this.state;
    this.change({ calibration, measuring: true });
    let outcome: Omit<CalibrationState, 'measuring'>;
    try {
      outcome = await helper.ask('calibrate', [this.settings]);
      this.isWanted = false;
    } catch (error) {
      const gaveWay = error instanceof Cancelled;
      this.isWanted &&= gaveWay;
      outcome = { calibration, failure: gaveWay ? 'The timing was given up for a run.' : messageOf(error) };
    }
    await helper.close();
    this.going = undefined;
    this.change({ ...outcome, measuring: false });
  }

  private change(state: CalibrationState): void {
    this.state = state;
    this.onChange?.();
  }
}
