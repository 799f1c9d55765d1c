import { NonIdealState, Spinner, Tab, Tabs } from '@blueprintjs/core';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { RunEntry, StudyEntry } from '../../main/api/types.ts';
import { type FormWords, useFormWords } from '../forms/use-form-words.ts';
import { call } from '../host/host.ts';
import type { Loaded } from '../host/use-loaded.ts';
import { useReview } from '../host/use-review.ts';
import { runTabs, type RunTab } from '../state/selection.ts';
import { select } from '../state/views.ts';
import { studyName } from '../text/words.ts';
import { Convergence } from './Convergence.tsx';
import { FitActions } from './FitActions.tsx';
import { FitToCurves } from './FitToCurves.tsx';
import { loadCharts } from './load-charts.ts';
import { OfferBar } from './OfferBar.tsx';
import { Outcome } from './Outcome.tsx';
import { Overview, RunPlots } from './Results.tsx';
import { RunHeader } from './RunHeader.tsx';
import { RunLog } from './RunLog.tsx';
import './runs.css';
import { StudyAsRun } from './StudyAsRun.tsx';
import { Summary } from './Summary.tsx';
import { useRecord } from './use-record.ts';

const tabTitles: Record<RunTab, string> = {
  overview: 'Overview',
  plots: 'Plots',
  summary: 'Summary',
  convergence: 'Convergence',
  study: 'Study as run',
  log: 'Log',
};

interface RunPageProps {
  run: RunEntry;
  study: StudyEntry;
  tab: RunTab;
  /** One plot, to show alone on the plots tab. */
  plot?: string;
}

function NoResults({ run }: { run: RunEntry }) {
  if (run.state === 'running') return <NonIdealState icon={<Spinner />} title="Starting the run" />;
  if (run.state !== 'queued') return <NonIdealState icon="cube" title="This run has no results" />;
  const description = 'Each run uses every core, so this one starts when those before it are done.';
  return <NonIdealState icon="time" title="In the queue" description={description} />;
}

type TabContentProps = RunPageProps & Loaded<RunRecord | null> & Pick<FormWords, 'relabel'>;

function TabContent({ run, study, tab, plot, value: record, error, relabel }: TabContentProps) {
  const { id } = run;
  if (tab === 'log') return <RunLog id={id} relabel={relabel} />;
  if (tab === 'study') return <StudyAsRun run={run} present={study.draft} choices={record?.choices ?? {}} />;
  if (!record && error) return <NonIdealState icon="error" title="The results cannot be read" description={error} />;
  if (!record) return record === null && <NoResults run={run} />;
  if (tab === 'convergence') return <Convergence run={run} record={record} />;
  if (tab === 'plots') return <RunPlots key={plot} id={id} record={record} only={plot} />;
  const hasPictures = record.scene !== undefined || record.plots.length > 0;
  return tab === 'summary' || !hasPictures ? (
    <Summary run={run} record={record} relabel={relabel} />
  ) : (
    <Overview id={id} record={record} />
  );
}

export function RunPage(props: RunPageProps) {
  const { run, study, tab } = props;
  useReview(() => call('run.review', { id: run.id }), run.id);
  const loaded = useRecord(run);
  const record = loaded.value;
  const offer = record?.offer;
  const { relabel, nameOf } = useFormWords(study.draft, record?.summary);
  const moduli = record?.plots.filter(({ id }) => id === 'solution-moduli') ?? [];
  return (
    <main className="page">
      <RunHeader run={run} study={study} record={record} />
      <Tabs
        id="run-tabs"
        className="run-tabs"
        animate={false}
        selectedTabId={tab}
        onChange={(next) => select({ page: 'run', id: run.id, tab: next as RunTab })}
      >
        {runTabs.map((name) => (
          <Tab
            key={name}
            id={name}
            title={tabTitles[name]}
            tagContent={name === 'summary' && run.warningCount > 0 ? run.warningCount : undefined}
            tagProps={{ intent: 'warning', round: true, minimal: true, htmlTitle: 'Warnings' }}
          />
        ))}
      </Tabs>
      <Outcome run={run} relabel={relabel} />
      {run.state === 'finished' && run.plots.some(({ id }) => id.startsWith('fit-')) && (
        <FitActions run={run} study={study} />
      )}
      {run.state === 'finished' && record && moduli.length > 0 && (
        <FitToCurves
          name={studyName(study.draft)}
          kuhnSteps={Number(record.figures.kuhnSteps?.value) || undefined}
          load={async () => (await loadCharts(run.id, { ...record, plots: moduli })).at(0)}
        />
      )}
      {offer && run.state !== 'running' && <OfferBar run={run} offer={offer} nameOf={nameOf} />}
      <div className="page-body">
        <TabContent {...props} {...loaded} relabel={relabel} />
      </div>
    </main>
  );
}
