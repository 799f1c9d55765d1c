/** An element's own order: u and v on six nodes, p and two parts of the projected strain rate on three, then the modes. */
export const [U, V, P, E, FIRST_MODE] = [0, 6, 12, 15, 21];

/**
 * What stands in a row in place of the element's equation: a given value, the polymer's state in a given shear, or the same
 * equation in an endless duct.
 */
export const [FREE, HELD, UPSTREAM, DEVELOPED] = [0, 1, 2, 3];
