import { Icon } from '@blueprintjs/core';
import type { ReactNode } from 'react';
import { Subscripted } from '../plots/Subscripted.tsx';
import { asSentence } from '../text/words.ts';
import { controlId, useRemarks } from './context.ts';

interface RowProps {
  path: string;
  label: string;
  help: string;
  /** A row that heads other rows. */
  heading?: boolean;
  children?: ReactNode;
}

/** A label with its help, a control, and whatever the check has to say about it. */
export function Row({ path, label, help, heading = false, children }: RowProps) {
  const remarks = useRemarks(path);
  return (
    <div className="form-row" data-field={path} data-heading={heading}>
      <div>
        <label htmlFor={controlId(path)} title={path}>
          <Subscripted text={label} />
        </label>
        <p id={`help:${path}`}>
          <Subscripted text={help} />
        </p>
      </div>
      <div className="form-control">{children}</div>
      <div className="form-remarks" id={`remarks:${path}`} aria-live="polite">
        {remarks.map(({ severity, message, path: exact }) => (
          <div key={exact + message} className="remark" data-severity={severity}>
            <Icon icon={severity === 'error' ? 'error' : 'warning-sign'} size={13} />
            <span>
              <Subscripted text={asSentence(label, message)} />
            </span>
          </div>
        ))}
      </div>
    </div>
  );
}
