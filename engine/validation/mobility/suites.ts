import { chebyshevDegrees, chebyshevRoots, conditionNumbers, lanczosRoots } from './jiang.ts';
import { noise, products } from './products.ts';

export const mobilitySuites = [products, noise, chebyshevDegrees, conditionNumbers, chebyshevRoots, lanczosRoots];
