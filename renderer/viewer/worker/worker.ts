/** The thread that reads frames and works out what layers are made of. The page fetches the files for it. */
import { type Loaders, RunFields } from '../fields/run-fields.ts';
import { drawLayer } from './draw-layer.ts';
import type { FromWorker, Run, ToWorker } from './order.ts';
import { buffersIn, outcomeOf, Tickets } from './tickets.ts';

const loads = new Tickets<unknown>();
const runs = new Map<string, RunFields>();

const send = (message: FromWorker, transfer: ArrayBuffer[] = []) => self.postMessage(message, { transfer });

function fieldsOf({ id, key, scene }: Run): RunFields {
  const { meshed, fields } = scene;
  const loader =
    <What extends keyof Loaders>(what: What) =>
    (frame: number, name = '') => {
      const components = fields.find((each) => each.name === name)?.components.length;
      const load = { id, what, frame, name, meshed, components };
      return loads.ask((ticket) => send({ type: 'load', ticket, load })) as ReturnType<Loaders[What]>;
    };
  const known = runs.get(key);
  if (known) return known;
  const opened = new RunFields(scene, { field: loader('field'), beads: loader('beads'), tensions: loader('tensions') });
  runs.set(key, opened);
  return opened;
}

self.addEventListener('message', ({ data: message }: MessageEvent<ToWorker>) => {
  if (message.type === 'loaded') loads.answer(message.ticket, message.outcome);
  else if (message.type === 'forget') runs.delete(message.key);
  else
    void outcomeOf(drawLayer(message.order, fieldsOf)).then((outcome) =>
      send({ type: 'drawn', ticket: message.ticket, outcome }, buffersIn(outcome)),
    );
});
