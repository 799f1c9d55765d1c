import { NonIdealState } from '@blueprintjs/core';

export function FiguresPage({ figure }: { figure?: string }) {
  return (
    <main className="page">
      <NonIdealState
        icon="media"
        title={figure === undefined ? 'There are no figures yet' : 'There is no such figure'}
      />
    </main>
  );
}
