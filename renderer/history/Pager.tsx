import { Button } from '@blueprintjs/core';

/** `page` counts from 0. */
export function Pager({ page, pages, onChange }: { page: number; pages: number; onChange: (page: number) => void }) {
  if (pages < 2 && page === 0) return null;
  return (
    <span className="pager muted">
      <Button
        variant="minimal"
        size="small"
        icon="chevron-left"
        aria-label="Previous page"
        disabled={page === 0}
        onClick={() => onChange(page - 1)}
      />
      {page + 1} of {pages}
      <Button
        variant="minimal"
        size="small"
        icon="chevron-right"
        aria-label="Next page"
        disabled={page >= pages - 1}
        onClick={() => onChange(page + 1)}
      />
    </span>
  );
}
