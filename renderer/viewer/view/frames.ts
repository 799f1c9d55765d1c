/** Which frame a view shows. */
export type FrameChoice = number | 'newest';

/** Undefined while there is none. */
export function frameOf(choice: FrameChoice, count: number): number | undefined {
  if (count === 0) return undefined;
  return choice === 'newest' ? count - 1 : Math.min(choice, count - 1);
}

/** Going to the last frame means following the run from then on. */
export const frameChoice = (index: number, count: number): FrameChoice =>
  index >= count - 1 ? 'newest' : Math.max(0, index);

const MOST_NAMED = 6;

/** Counted from 1, as under the view. */
export function framesInWords(indices: number[]): string {
  const more = indices.length - MOST_NAMED;
  const named = [...indices.slice(0, MOST_NAMED).map((index) => `${index + 1}`), ...(more > 0 ? [`${more} more`] : [])];
  return `${indices.length === 1 ? 'frame' : 'frames'} ${new Intl.ListFormat('en-GB').format(named)}`;
}
