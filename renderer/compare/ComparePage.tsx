import { Button, NonIdealState, Spinner, Tab, Tabs } from '@blueprintjs/core';
import { lazy, Suspense } from 'react';
import { useLoaded } from '../host/use-loaded.ts';
import { runName } from '../text/words.ts';
import { compareTabs, type CompareTab } from '../state/selection.ts';
import { useStore } from '../state/store.ts';
import { select } from '../state/views.ts';
import './compare.css';
import { loadComparison } from './compared.ts';
import { Curves } from './Curves.tsx';
import { Differences } from './Differences.tsx';

const Fields = lazy(async () => ({ default: (await import('./Fields.tsx')).Fields }));

const tabTitles: Record<CompareTab, string> = {
  curves: 'Curves',
  differences: 'Settings and results',
  fields: 'Fields',
};

export function ComparePage({ ids, tab }: { ids: string[]; tab: CompareTab }) {
  const version = useStore(({ revisions, connection }) =>
    ids.map((id) => `${id}/${revisions[id]}/${connection}`).join(),
  );
  const { value, error } = useLoaded(() => loadComparison(ids), version);
  const runs = value?.runs;
  return (
    <main className="page">
      <header className="page-header run-header">
        <div className="page-title">
          <h1>Comparison</h1>
          <p className="ellipsis">{runs?.map(({ run }) => runName(run)).join(' · ')}</p>
        </div>
        <Button icon="history" text="Choose other runs" onClick={() => select({ page: 'history' })} />
      </header>
      <Tabs
        id="compare-tabs"
        className="run-tabs"
        animate={false}
        selectedTabId={tab}
        onChange={(next) => select({ page: 'compare', ids, tab: next as CompareTab })}
      >
        {compareTabs.map((name) => (
          <Tab key={name} id={name} title={tabTitles[name]} />
        ))}
      </Tabs>
      <div className="page-body">
        {!value && error && <NonIdealState icon="error" title="The runs cannot be read" description={error} />}
        {runs && tab === 'curves' && <Curves runs={runs} />}
        {value && tab === 'differences' && <Differences {...value} />}
        {runs && tab === 'fields' && (
          <Suspense fallback={<NonIdealState icon={<Spinner />} />}>
            <Fields runs={runs} />
          </Suspense>
        )}
      </div>
    </main>
  );
}
