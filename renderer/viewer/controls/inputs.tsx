/** Small controls that the layers and the view share. */
import { HTMLSelect, Switch } from '@blueprintjs/core';
import type { ReactNode } from 'react';
import { displayUnit } from '../../../engine/display/numbers.ts';
import type { Axis } from '../../../engine/physics/geometry/plane.ts';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';
import { Subscripted } from '../../plots/Subscripted.tsx';
import { axisNames, longestSide } from '../space/box.ts';
import { NumberBox } from './NumberBox.tsx';
import { Range } from './Range.tsx';

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: (readonly [value: Value, label: string])[];
  minimal?: boolean;
  testId?: string;
  onChange: (value: Value) => void;
}

export function Choice<Value extends string | number | null>({
  label,
  value,
  options,
  minimal,
  testId,
  onChange,
}: ChoiceProps<Value>) {
  return (
    <HTMLSelect
      aria-label={label}
      title={label}
      data-testid={testId}
      minimal={minimal}
      value={String(value)}
      options={options.map(([each, text]) => ({ value: String(each), label: text }))}
      onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
    />
  );
}

export const axisOptions = ([0, 1, 2] as Axis[]).map((axis) => [axis, axisNames[axis]] as const);

/** A row of a popover. */
export const Option = ({ label, children }: { label: string; children: ReactNode }) => (
  <div className="viewer-option">
    {label}
    {children}
  </div>
);

export const OptionChoice = <Value extends string | number | null>(props: ChoiceProps<Value>) => (
  <Option label={props.label}>
    <Choice {...props} />
  </Option>
);

export const Toggle = ({
  label,
  on,
  disabled,
  set,
}: {
  label: string;
  on: boolean;
  disabled?: boolean;
  set: (on: boolean) => void;
}) => <Switch label={label} alignIndicator="end" checked={on} disabled={disabled} onChange={() => set(!on)} />;

/** A slider of the toolbar, from 0 to 1. */
export const ShareSlider = ({
  label,
  value,
  onChange,
}: {
  label: string;
  value: number;
  onChange: (share: number) => void;
}) => (
  <label className="viewer-adjust viewer-slider">
    {label}
    <Range label={label} min={0} max={1} step={0.01} value={value} onChange={onChange} />
  </label>
);

interface TripleProps {
  label: string;
  unit: string;
  /** The size of `unit` in the units of the value. */
  factor?: number;
  value: number[];
  /** Of each part, which then begins at zero. */
  most?: Vector;
  count?: number;
  onChange: (value: Vector) => void;
}

/** x, y and z of something. An empty box changes nothing. */
export function Triple({ label, unit, factor, value, most, count = 3, onChange }: TripleProps) {
  return (
    <div className="viewer-triple" role="group" aria-label={label}>
      <span>
        <Subscripted text={label + (unit && ` (${unit})`)} />
      </span>
      {axisNames.slice(0, count).map((name, axis) => (
        <NumberBox
          key={name}
          label={`${name} of ${label}`}
          rule={most ? { from: 0, to: most[axis] } : 'any'}
          unit=""
          factor={factor}
          digits={4}
          value={value[axis]}
          onChange={(part) => part !== null && onChange(value.with(axis, part) as Vector)}
        />
      ))}
    </div>
  );
}

/** A place that is saved as shares of the box's sides, and typed in the study's units. */
export function Place({
  label,
  scene,
  shares,
  onChange,
}: {
  label: string;
  scene: Scene;
  shares: Vector;
  onChange: (shares: Vector) => void;
}) {
  const { size, planar, lengthUnit } = scene;
  return (
    <Triple
      label={label}
      {...displayUnit(longestSide(scene), lengthUnit)}
      value={shares.map((share, axis) => share * size[axis])}
      most={size}
      count={planar ? 2 : 3}
      onChange={(point) => onChange(point.map((place, axis) => Math.min(1, place / size[axis])) as Vector)}
    />
  );
}

/** A copy of `settings` in which `key` has a new value, or none for null. */
export function withSetting<Value>(settings: Record<string, Value>, key: string, value: Value | null) {
  const { [key]: _, ...others } = settings;
  return value === null ? others : { ...others, [key]: value };
}
