import { Fragment, useMemo, useState } from 'react';
import type { RunRecord } from '../../engine/study/run-record.ts';
import { Subscripted } from '../plots/Subscripted.tsx';
import { useDark } from '../shell/use-dark.ts';
import { TimeBar } from './controls/TimeBar.tsx';
import { Toolbar } from './controls/Toolbar.tsx';
import { usePlayback } from './controls/use-playback.ts';
import { ExportMenu } from './export/ExportMenu.tsx';
import { timeNote } from './export/photograph.ts';
import { ProbePanel } from './layers/probe/Controls.tsx';
import type { Layer } from './layers/types.ts';
import { useSteady } from './use-steady.ts';
import { firstView } from './view/first-view.ts';
import { frameChoice, frameOf } from './view/frames.ts';
import { stagingOf } from './view/staging.ts';
import { useOpenView, type ViewStore } from './view/use-view.ts';
import { selectedLayer, type View, withLayer } from './view/view.ts';
import './viewer.css';
import { Viewport, type ViewportState } from './Viewport.tsx';
import type { Sources } from './worker/order.ts';

export interface Pane {
  /** Its heading, where there are several. */
  title?: string;
  record: RunRecord;
  /** Their scenes must be steady. */
  sources: Sources;
}

interface SceneViewerProps {
  /** They share one view. The first has its controls. */
  panes: Pane[];
  store: ViewStore;
  /** Says whose view it is, in the names of the files that are exported. */
  origin: string[];
}

/** A difference is far smaller than its fields, so it takes none of the ranges and levels that were typed for them. */
function viewFor({ sources }: Pane, view: View): View {
  function afresh(layer: Layer): Layer {
    const plain = {
      ...layer,
      visible: layer.visible && layer.type !== 'chains',
      colouring: { ...layer.colouring, looks: {} },
    };
    if (plain.type === 'isosurface') return { ...plain, levels: {} };
    return plain.type === 'slice' ? { ...plain, intervals: {} } : plain;
  }
  return sources.minus ? { ...view, layers: view.layers.map(afresh) } : view;
}

const keyOf = ({ sources: { run, minus } }: Pane): string => `${run.key}/${minus?.key}`;

export function SceneViewer({ panes, store, origin }: SceneViewerProps) {
  const dark = useDark();
  const [{ record, sources }] = panes;
  const { id, scene } = sources.run;
  const about = useSteady({ kind: record.kind, figures: record.figures });
  const run = useMemo(() => ({ ...about, scene }), [about, scene]);
  const first = useMemo(() => firstView(run), [run]);
  const { view, change, notice } = useOpenView(store, run);
  const [reported, setReported] = useState<Partial<Record<string, ViewportState>>>({});
  const staging = stagingOf(view, scene);
  const states = panes.map((pane) => reported[keyOf(pane)]);

  const longest = panes.reduce((best, pane) => (pane.record.frames.length > best.record.frames.length ? pane : best));
  const count = longest.record.frames.length;
  const index = frameOf(view.frame, count);
  const goTo = (target: number) => change({ frame: frameChoice(target, count) });
  const [shown, failed] = [states.every((state) => state?.upToDate), states.some((state) => state?.failed)];
  const playback = usePlayback({ index: index ?? 0, count, shown, failed, goTo });
  const seek = (target: number) => {
    playback.pause();
    goTo(target);
  };

  const { layers = [], index: shownIndex } = states[0] ?? {};
  const probe = [selectedLayer(view), ...view.layers]
    .flatMap((layer) => (layer?.type === 'probe' && layer.visible ? layer : []))
    .at(0);
  const profiles = panes.flatMap(({ title = '' }, n) => {
    const profile = states[n]?.layers?.find(({ layer }) => layer.id === probe?.id)?.drawing.profile;
    return profile ? { name: title, profile } : [];
  });
  const shots = panes.map((pane, n) => ({
    ...pane,
    view: viewFor(pane, view),
    size: states[n]?.size ?? { width: 0, height: 0 },
    dark,
  }));
  return (
    <div
      className="viewer"
      data-testid="viewer"
      data-theme={dark ? 'dark' : 'light'}
      data-drawn={
        shownIndex === undefined
          ? undefined
          : `${shownIndex}:${layers.find(({ drawing }) => drawing.field)?.drawing.field ?? ''}`
      }
      data-settled={states.every((state) => state?.settled)}
    >
      <Toolbar {...{ view, staging, change, first }} timeline={longest.sources.run.timeline} drawn={layers}>
        <ExportMenu origin={origin} shots={shots} />
      </Toolbar>
      {notice && (
        <p className="viewer-notice" role="alert">
          {notice}
        </p>
      )}
      <div className="viewer-panes" data-count={panes.length}>
        {panes.map((pane, n) => (
          <section key={keyOf(pane)} aria-label={pane.title}>
            {pane.title && (
              <h2 className="ellipsis">
                <Subscripted text={pane.title} />
                {pane.record.frames.length > 0 &&
                  timeNote(shots[n]).map(({ text }) => (
                    <Fragment key={text}>
                      {' '}
                      · <Subscripted text={text} />
                    </Fragment>
                  ))}
              </h2>
            )}
            <Viewport
              {...{ change, dark }}
              sources={pane.sources}
              view={shots[n].view}
              home={first.camera}
              emptiness={
                pane.record.status === 'running' ? 'Waiting for the first frame…' : 'This run saved no frames.'
              }
              onState={(state) =>
                setReported((old) => ({
                  ...Object.fromEntries(panes.map(keyOf).map((key) => [key, old[key]])),
                  [keyOf(pane)]: state,
                }))
              }
            />
          </section>
        ))}
      </div>
      {probe && profiles.length > 0 && (
        <ProbePanel
          layer={probe}
          scene={staging.space.scene}
          set={(changed) => change((now) => withLayer(now, probe.id, changed))}
          profiles={profiles}
          owner={id}
          origin={[...origin, `frame ${(shownIndex ?? 0) + 1}`]}
        />
      )}
      <TimeBar
        record={longest.record}
        index={index}
        following={view.frame === 'newest'}
        playing={playback.playing}
        onPlay={playback.toggle}
        onSeek={seek}
      />
    </div>
  );
}
