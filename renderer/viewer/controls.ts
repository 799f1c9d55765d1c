import type { Scene } from '../../engine/study/run-record.ts';
import { displayUnit, type DisplayUnit } from '../../engine/display/numbers.ts';
import type { Display } from './display.ts';
import type { Picture } from './picture.ts';
import type { Extent } from './scalars.ts';
import type { ChangeView, ViewState } from './view-state.ts';

export interface ControlProps {
  scene: Scene;
  view: ViewState;
  display: Display;
  change: ChangeView;
  /** Holds the colour range, the level and the interval in use. */
  picture: Picture | undefined;
}

/** The unit of the colour bar, in which levels and intervals are typed too. */
export const barUnit = (unit: string, { low, high }: Extent = { low: 0, high: 1 }): DisplayUnit =>
  displayUnit(Math.max(Math.abs(low), Math.abs(high)), unit);

/** A copy of `settings` in which `key` has a new value, or none for null. */
export function withSetting<Value>(settings: Record<string, Value>, key: string, value: Value | null) {
  const { [key]: _, ...others } = settings;
  return value === null ? others : { ...others, [key]: value };
}
