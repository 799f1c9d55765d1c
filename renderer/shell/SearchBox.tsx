import { InputGroup, type InputGroupProps } from '@blueprintjs/core';

type SearchBoxProps = { label: string } & Pick<
  InputGroupProps,
  'value' | 'onValueChange' | 'onKeyDown' | 'placeholder' | 'autoFocus'
>;

export function SearchBox({ label, placeholder = label, ...input }: SearchBoxProps) {
  return (
    <InputGroup
      type="search"
      leftIcon="search"
      maxLength={200}
      aria-label={label}
      placeholder={placeholder}
      {...input}
    />
  );
}
