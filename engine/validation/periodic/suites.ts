import { products, splitNoise, splittingParameter } from './operators.ts';
import { crowding, dilution, stepping } from './solutions.ts';

export const periodicSuites = [products, splittingParameter, splitNoise, dilution, stepping, crowding];
