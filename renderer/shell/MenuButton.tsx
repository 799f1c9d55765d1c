import { Button, PopoverNext, type ButtonProps } from '@blueprintjs/core';
import { useRef, type JSX } from 'react';

interface MenuButtonProps extends ButtonProps {
  menu: JSX.Element;
  align?: 'start' | 'end';
  'aria-label'?: string;
}

export function MenuButton({ menu, align = 'end', ...button }: MenuButtonProps) {
  const target = useRef<HTMLSpanElement>(null);
  // Blueprint would take the focus back even from a dialog that the menu has opened.
  const returnFocus = () => {
    const { activeElement, body } = document;
    if (activeElement === body || activeElement?.closest('.bp6-popover-transition-container')) {
      target.current?.querySelector('button')?.focus();
    }
  };
  return (
    <span ref={target}>
      <PopoverNext
        content={menu}
        placement={`bottom-${align}`}
        arrow={false}
        animation="minimal"
        shouldReturnFocusOnClose={false}
        onClosed={returnFocus}
      >
        <Button variant="minimal" title={button['aria-label']} {...button} />
      </PopoverNext>
    </span>
  );
}
