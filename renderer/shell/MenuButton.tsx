import { Button, PopoverNext, type ButtonProps } from '@blueprintjs/core';
import type { JSX } from 'react';

interface MenuButtonProps extends ButtonProps {
  menu: JSX.Element;
  align?: 'start' | 'end';
  'aria-label'?: string;
}

export function MenuButton({ menu, align = 'end', ...button }: MenuButtonProps) {
  return (
    <PopoverNext content={menu} placement={`bottom-${align}`} arrow={false} animation="minimal">
      <Button variant="minimal" title={button['aria-label']} {...button} />
    </PopoverNext>
  );
}
