/** By the id of a run whose view is showing: how to take its picture. */
export const viewOnScreen = new Map<string, () => Promise<HTMLCanvasElement>>();
