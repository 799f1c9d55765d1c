/** The revision of the numerics from which the step follows the chains, and its error is estimated. */
export const ADAPTIVE_REVISION = 3;

/** The revision from which the methods, the replicas and the step are chosen for the least time to an error bar. */
export const ECONOMICAL_REVISION = 4;
