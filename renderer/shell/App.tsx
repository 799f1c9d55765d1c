import { Classes, NonIdealState, Spinner } from '@blueprintjs/core';
import { useEffect, useLayoutEffect } from 'react';
import { ComparePage } from '../compare/ComparePage.tsx';
import { DataPage } from '../data/DataPage.tsx';
import { Dialogs } from '../dialogs/ask.tsx';
import { useMovedDialog } from '../dialogs/MovedDialog.tsx';
import { FiguresPage } from '../figures/FiguresPage.tsx';
import { HistoryPage } from '../history/HistoryPage.tsx';
import { TrashPage } from '../history/TrashPage.tsx';
import { isDesktop } from '../host/host.ts';
import { LazyManual } from '../manual/LazyManual.tsx';
import { RunPage } from '../runs/RunPage.tsx';
import { selectedRun, selectedStudy, selectedSweep, useHost, useProject, useStore } from '../state/store.ts';
import { StudyPage } from '../studies/StudyPage.tsx';
import { SweepPage } from '../sweeps/SweepPage.tsx';
import { Sidebar } from '../tree/Sidebar.tsx';
import { ValidationPage } from '../validation/ValidationPage.tsx';
import { WelcomePage } from '../welcome/WelcomePage.tsx';
import { Banner } from './Banner.tsx';
import { DropTarget } from './DropTarget.tsx';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { focusOpenedPage, focusPageIfLost } from './focus.ts';
import './listing.css';
import { LostConnection, lostConnection } from './LostConnection.tsx';
import { MenuBar } from './MenuBar.tsx';
import './shell.css';
import { Split } from './Split.tsx';
import { StatusBar } from './StatusBar.tsx';
import { useCommands } from './use-commands.ts';
import { useDark } from './use-dark.ts';

function Content() {
  const selection = useStore((state) => state.selection);
  const project = useProject();
  const study = useStore(selectedStudy);
  const sweep = useStore(selectedSweep);
  const run = useStore(selectedRun);
  useEffect(focusOpenedPage, []);
  useEffect(focusPageIfLost, [selection]);
  if (selection.page === 'manual') return <LazyManual />;
  if (selection.page === 'history' && project)
    return <HistoryPage key={selection.studyId} project={project} studyId={selection.studyId} />;
  if (selection.page === 'data' && project) return <DataPage project={project} file={selection.file} />;
  if (selection.page === 'figures' && project) return <FiguresPage figure={selection.figure} />;
  if (selection.page === 'trash' && project) return <TrashPage project={project} />;
  if (selection.page === 'validation') return <ValidationPage />;
  if (selection.page === 'compare')
    return <ComparePage key={selection.ids.join()} ids={selection.ids} tab={selection.tab} />;
  if (selection.page === 'run' && run && study)
    return <RunPage run={run} study={study} tab={selection.tab} plot={selection.plot} />;
  if (sweep && study) return <SweepPage sweep={sweep} study={study} />;
  return study ? <StudyPage study={study} /> : <WelcomePage />;
}

function Page() {
  const key = useStore(({ selection }) => ('id' in selection ? selection.id : selection.page));
  return (
    <ErrorBoundary key={key} what="This page">
      <Content />
    </ErrorBoundary>
  );
}

function Workbench() {
  const { machine } = useHost();
  const folder = useStore(({ project }) => project?.folder);
  const name = useStore(({ project }) => project?.name);
  const lost = useStore(({ connection }) => connection === 'lost');
  useCommands();
  useMovedDialog();
  useEffect(() => {
    document.title = name ? `${name} – Coilflow` : 'Coilflow';
  }, [name]);

  return (
    <div className="app">
      {!isDesktop && <MenuBar />}
      {lost && <LostConnection />}
      {machine.notice && <Banner tone="warning">{machine.notice}</Banner>}
      <div className="app-body">
        {folder ? (
          <Split key={folder} name="sidebar" side={<Sidebar />} sideAt="start" sideSize={{ usual: 256, least: 200 }}>
            <Page />
          </Split>
        ) : (
          <Page />
        )}
      </div>
      <StatusBar />
      <DropTarget />
      <Dialogs />
    </div>
  );
}

export function App() {
  const ready = useStore(({ host }) => host !== undefined);
  const lost = useStore(({ connection }) => connection === 'lost');
  const dark = useDark();
  // On the body, so that dialogs, menus and toasts take the theme too.
  useLayoutEffect(() => void document.body.classList.toggle(Classes.DARK, dark), [dark]);

  if (ready) return <Workbench />;
  return <NonIdealState icon={lost ? 'offline' : <Spinner />} description={lost ? lostConnection : undefined} />;
}
