import { loadNative } from './native.ts';
import type { Kernels } from './table.ts';
import { twins } from './twins.ts';

export interface Backend {
  kernels: Kernels;
  /** What the user must be told when the kernels are the slow ones. */
  notice?: string;
}

function choose(wanted: string): Backend {
  const slow = 'Running on the TypeScript kernels, which are many times slower';
  if (wanted === 'typescript') return { kernels: twins, notice: `${slow}, because COILFLOW_BACKEND asks for them.` };
  if (wanted !== '' && wanted !== 'native') {
    throw new Error(`COILFLOW_BACKEND: "${wanted}" is no back end. Use native or typescript, or unset it.`);
  }
  try {
    return { kernels: loadNative() };
  } catch (error) {
    const cause = `the native kernels cannot be loaded (${(error as Error).message}). Install Rust, and then build or install Coilflow again.`;
    if (wanted === 'native') throw new Error(`COILFLOW_BACKEND: ${cause}`, { cause: error });
    return { kernels: twins, notice: `${slow}: ${cause}` };
  }
}

const chosen = new Map<string, Backend>();

/** The native kernels where they exist, unless COILFLOW_BACKEND names a back end. */
export function backend(): Backend {
  const wanted = process.env.COILFLOW_BACKEND ?? '';
  const found = chosen.get(wanted) ?? choose(wanted);
  chosen.set(wanted, found);
  return found;
}
