import { useDataVersion } from '../data/table-source.ts';
import { useLoaded, type Loaded } from '../host/use-loaded.ts';
import { COLOURS_KEY } from '../plots/chosen-colours.ts';
import { useStore, type State } from '../state/store.ts';
import { compose, methodsOf, type Composed } from './compose.ts';
import { previewDpi, sourcesOf, type Figure } from './figure.ts';

/** Changes whenever one of these runs or sweeps, or the settings of its plots, could change a figure. */
function stateOf({ project, revisions, connection }: State, ids: string[]): string {
  const { runs = [], sweeps = [], views = {} } = project ?? {};
  const sources = ids.map((id) => {
    const run = runs.find((each) => each.id === id);
    const settings = Object.entries(views).filter(([key]) => key.startsWith(`chart/${id}/`));
    return [revisions[id], run?.state, run?.name, run?.extended, sweeps.find((each) => each.id === id), settings];
  });
  return JSON.stringify([connection, views[COLOURS_KEY], sources]);
}

/** Follows the figure and its runs. What it gives is `stale` while something newer is being drawn. */
export function useComposed(figure: Figure): { composed?: Composed; methods: Loaded<string>; stale: boolean } {
  const { caption: _, methods: __, ...drawn } = figure;
  const ids = figure.panels.flatMap(({ content }) => sourcesOf(content).map(({ id }) => id));
  const version = JSON.stringify([drawn, useStore((state) => stateOf(state, ids)), useDataVersion()]);
  const { value } = useLoaded(
    async () => ({ version, composed: await compose(figure, previewDpi(figure)) }),
    version,
    120,
  );
  const panels = value?.composed.panels;
  const methods = useLoaded(async () => panels && { panels, text: await methodsOf(panels) }, panels);
  return {
    composed: value?.composed,
    methods: { value: methods.value?.text, error: methods.error },
    stale: value?.version !== version || (methods.value?.panels !== panels && !methods.error),
  };
}
