import { requests, type Handlers, type Method } from './contract.ts';
import { messageOf } from './errors.ts';
import type { Reply } from './types.ts';

const isMethod = (method: unknown): method is Method => typeof method === 'string' && Object.hasOwn(requests, method);

/** Checks a call from either transport and answers it. Never throws. */
export async function dispatch(handlers: Handlers, method: unknown, parameters: unknown): Promise<Reply> {
  try {
    if (!isMethod(method)) return { ok: false, message: `There is no method ${JSON.stringify(method)}.` };
    const parsed = requests[method].safeParse(parameters);
    if (!parsed.success) {
      const causes = parsed.error.issues.map(({ path, message }) => `${path.join('.') || 'parameters'}: ${message}`);
      return { ok: false, message: causes.join('; ') };
    }
    const handler = handlers[method] as (parameters: unknown) => unknown;
    return { ok: true, value: await handler(parsed.data) };
  } catch (error) {
    return { ok: false, message: messageOf(error) };
  }
}
