import { call } from '../host/host.ts';
import type { FrameLoaders } from '../viewer/frame-source.ts';

export const frameLoaders = (id: string): FrameLoaders => ({
  loadField: (frame, name) => call('run.field', { id, frame, name }),
  loadBeads: (frame) => call('run.beads', { id, frame }),
  loadTensions: (frame) => call('run.tensions', { id, frame }),
});
