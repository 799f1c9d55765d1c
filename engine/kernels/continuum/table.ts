export type ContinuumKernels = object;
export type ContinuumAddon = object;

export const continuumTwins: ContinuumKernels = {};
export const continuumNative = (_addon: ContinuumAddon): ContinuumKernels => ({});
