import { Icon } from '@blueprintjs/core';
import type { ReactNode } from 'react';

const icons = { danger: 'error', warning: 'warning-sign', info: 'info-sign' } as const;

/** A notice across the top of a pane. */
export function Banner({ tone, children }: { tone: keyof typeof icons; children: ReactNode }) {
  return (
    <div className="banner" data-tone={tone} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon icon={icons[tone]} size={14} />
      <div>{children}</div>
    </div>
  );
}
