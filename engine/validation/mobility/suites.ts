import { chebyshevRoots, conditionNumbers } from './jiang.ts';
import { noise, products } from './products.ts';

export const mobilitySuites = [products, noise, conditionNumbers, chebyshevRoots];
