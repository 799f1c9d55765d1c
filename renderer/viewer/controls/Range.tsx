import type { ComponentProps } from 'react';

interface RangeProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  value: number;
  min: number;
  max: number;
  onChange: (value: number) => void;
}

/** A native slider, filled up to its handle. */
export function Range({ label, onChange, ...input }: RangeProps) {
  const filled = input.max > input.min ? (input.value - input.min) / (input.max - input.min) : 0;
  return (
    <input
      {...input}
      type="range"
      className="viewer-range"
      aria-label={label}
      style={{ backgroundSize: `${100 * filled}% 4px, 100% 4px` }}
      onChange={(event) => onChange(event.currentTarget.valueAsNumber)}
    />
  );
}
