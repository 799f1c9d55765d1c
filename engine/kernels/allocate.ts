import type { Kernels } from './table.ts';

const CACHE_LINE = 64;
const PAGE = 4096;

interface ArrayType<T> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

/**
 * Zeroed arrays that a kernel walks side by side. Each has its own buffer, since Electron allows 2 GiB a buffer, and
 * starts on a cache line at its own place within a page, so that the arrays do not fight over the same cache sets.
 */
export function allocateStreams<T>(kernels: Kernels, type: ArrayType<T>, count: number, length: number): T[] {
  return Array.from({ length: count }, (_, index) => {
    const buffer = new ArrayBuffer(length * type.BYTES_PER_ELEMENT + PAGE + CACHE_LINE);
    const stagger = (3 * index * CACHE_LINE) % PAGE;
    return new type(buffer, kernels.prepareMemory(new Uint8Array(buffer)) + stagger, length);
  });
}
