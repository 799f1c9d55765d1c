import type { AnchorHTMLAttributes } from 'react';
import { type Place, showManual } from './trail.ts';

/** It leaves the page's address as it is. */
export function TopicLink({ topic, anchor, passage, ...link }: Place & AnchorHTMLAttributes<HTMLAnchorElement>) {
  return (
    <a
      {...link}
      href={`#${topic}`}
      draggable={false}
      onClick={(event) => {
        event.preventDefault();
        showManual({ topic, anchor, passage });
      }}
    />
  );
}
