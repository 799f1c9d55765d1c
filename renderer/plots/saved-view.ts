import { useStore } from '../state/store.ts';

/** What is saved under a key at this moment, which may be newer than what was last drawn. */
export const savedView = (key: string): unknown => useStore.getState().project?.views[key];
