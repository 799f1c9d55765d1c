/**
 * The Rotne–Prager–Yamakawa tensor of two beads at a separation r, in units of their radius, is
 * isotropicPart(r) I + dyadicPart(r) r rᵀ times a lone bead's mobility (Jiang et al.'s Eqs. 1–3).
 */

export const isotropicPart = (r: number): number => (r < 2 ? 1 - (9 / 32) * r : (0.75 + 0.5 / (r * r)) / r);

/** It has no limit at r = 0, where its term vanishes. */
export const dyadicPart = (r: number): number =>
  r < 2 ? 3 / 32 / Math.max(r, 1e-100) : (0.75 - 1.5 / (r * r)) / (r * r * r);
