import { Icon } from '@blueprintjs/core';
import type { ReactNode } from 'react';

const icons = { danger: 'error', warning: 'warning-sign', info: 'info-sign' } as const;

interface BannerProps {
  tone: keyof typeof icons;
  children: ReactNode;
  /** What can be done about it. */
  actions?: ReactNode;
}

/** A notice across the top of a pane. */
export function Banner({ tone, children, actions }: BannerProps) {
  return (
    <div className="banner" data-tone={tone} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon icon={icons[tone]} size={14} />
      <div>{children}</div>
      {actions && <div className="banner-actions">{actions}</div>}
    </div>
  );
}
