import type { RunFields } from '../fields/run-fields.ts';
import type { Drawing } from '../layers/contract.ts';
import { typeOf } from '../layers/types.ts';
import type { Order, Run } from './order.ts';
import { Missing, Subject } from './subject.ts';

/** A layer whose field the run lacks draws nothing, and says so. */
export async function drawLayer(order: Order, fieldsOf: (run: Run) => RunFields): Promise<Drawing> {
  const subject = new Subject(order, fieldsOf);
  try {
    return { ...(await typeOf(order.layer).draw(order.layer, subject)), notes: subject.notes };
  } catch (error) {
    if (error instanceof Missing) return { parts: [], notes: [{ text: error.message, kind: 'warning' }] };
    throw error;
  }
}
