// The process of one run or validation: an Electron utility process, or a child process under the server.
import { runStudy } from '../../engine/run/run.ts';
import { messageOf } from '../api/errors.ts';
import { joinHost } from '../processes/parent.ts';
import type { FromWorker, Outcome, ToWorker } from './protocol.ts';

const stop = new AbortController();
let running: Promise<void> = Promise.resolve();

const send = joinHost<ToWorker, FromWorker>(receive);
const end = (outcome: Outcome): void => send({ type: 'ended', outcome });

async function validateSuites({ suites: names, out, scratch }: Extract<ToWorker, { type: 'validate' }>): Promise<void> {
  const [{ suites }, { validate }] = await Promise.all([
    import('../../engine/evidence/validation/suites.ts'),
    import('../../engine/evidence/validation/validate.ts'),
  ]);
  process.env.TMPDIR = process.env.TEMP = scratch;
  let step = 0;
  await validate(
    suites.filter(({ name }) => names.includes(name)),
    {
      out,
      onEvent({ type }) {
        if (type !== 'suite-ended') return;
        send({ type: 'progress', step: ++step, steps: names.length, secondsLeft: null });
        send({ type: 'published' });
      },
    },
  );
  end({ status: 'finished' });
}

function receive(message: ToWorker): void {
  if (message.type === 'validate') return void validateSuites(message);
  if (message.type === 'stop') return stop.abort();
  const { type: _, study, ...options } = message;
  running = runStudy(study, { ...options, signal: stop.signal, onEvent: send }).then(
    ({ status }) => end({ status: status === 'finished' ? 'finished' : 'cancelled' }),
    (error: unknown) => end({ status: 'failed', reason: messageOf(error) }),
  );
}

// The host has died: leave a checkpoint and follow it. Chromium ends a utility process by itself.
process.on('disconnect', () => {
  stop.abort();
  void running.then(() => process.exit());
});

// A utility process would only warn, and the run would seem to hang.
process.on('unhandledRejection', (error) => end({ status: 'failed', reason: messageOf(error) }));
