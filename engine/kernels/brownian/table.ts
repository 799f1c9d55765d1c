export type BrownianKernels = object;
export type BrownianAddon = object;

export const brownianTwins: BrownianKernels = {};
export const brownianNative = (_addon: BrownianAddon): BrownianKernels => ({});
