/** Questions to another thread, and the answers that come back for them. */
import { messageOf } from '../../plots/latest-only.ts';
import type { Outcome } from './order.ts';

export class Tickets<Value> {
  private readonly waiting = new Map<number, (outcome: Outcome<Value>) => void>();
  private last = 0;

  ask(send: (ticket: number) => void): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.last, (outcome) =>
        'error' in outcome ? reject(new Error(outcome.error)) : resolve(outcome.value),
      );
      send(this.last);
    });
  }

  answer(ticket: number, outcome: Outcome<Value>): void {
    this.waiting.get(ticket)?.(outcome);
    this.waiting.delete(ticket);
  }

  failAll(error: string): void {
    for (const ticket of this.waiting.keys()) this.answer(ticket, { error });
  }
}

export const outcomeOf = <Value>(work: Promise<Value>): Promise<Outcome<Value>> =>
  work.then(
    (value) => ({ value }),
    (error: unknown) => ({ error: messageOf(error) }),
  );

/** The memory of all the typed arrays in a value, to be handed over and not copied. */
export function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value !== null) for (const part of Object.values(value)) buffersIn(part, found);
  return [...found];
}
