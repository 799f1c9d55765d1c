/** The change of basis in d3q19.ts, factorised over pairs of opposite directions. */
import { DIRECTIONS, norms } from './d3q19.ts';

export function toModes(f: Float64Array, m: Float64Array): void {
  const evenX = f[1] + f[2];
  const evenY = f[3] + f[4];
  const evenZ = f[5] + f[6];
  const oddX = f[1] - f[2];
  const oddY = f[3] - f[4];
  const oddZ = f[5] - f[6];
  const planeXY = f[7] + f[8] + f[9] + f[10];
  const planeXZ = f[11] + f[12] + f[13] + f[14];
  const planeYZ = f[15] + f[16] + f[17] + f[18];
  // The current along one axis that the diagonals of one plane carry.
  const xInXY = f[7] - f[8] + f[9] - f[10];
  const yInXY = f[7] - f[8] - f[9] + f[10];
  const xInXZ = f[11] - f[12] + f[13] - f[14];
  const zInXZ = f[11] - f[12] - f[13] + f[14];
  const yInYZ = f[15] - f[16] + f[17] - f[18];
  const zInYZ = f[15] - f[16] - f[17] + f[18];
  const axes = evenX + evenY + evenZ;
  const diagonals = planeXY + planeXZ + planeYZ;

  m[0] = f[0] + axes + diagonals;
  m[1] = oddX + xInXY + xInXZ;
  m[2] = oddY + yInXY + yInYZ;
  m[3] = oddZ + zInXZ + zInYZ;
  m[4] = diagonals - f[0];
  m[5] = diagonals - 3 * planeYZ + (3 * evenX - axes);
  m[6] = planeXY - planeXZ + (evenY - evenZ);
  m[7] = f[7] + f[8] - f[9] - f[10];
  m[8] = f[15] + f[16] - f[17] - f[18];
  m[9] = f[11] + f[12] - f[13] - f[14];
  m[10] = xInXY + xInXZ - 2 * oddX;
  m[11] = yInXY + yInYZ - 2 * oddY;
  m[12] = zInXZ + zInYZ - 2 * oddZ;
  m[13] = xInXY - xInXZ;
  m[14] = yInYZ - yInXY;
  m[15] = zInXZ - zInYZ;
  m[16] = f[0] - 2 * axes + diagonals;
  m[17] = diagonals - 3 * planeYZ - (3 * evenX - axes);
  m[18] = planeXY - planeXZ - (evenY - evenZ);
}

const scales = Float64Array.from(norms, (norm) => 1 / (36 * norm));
const n = new Float64Array(DIRECTIONS);

function setPair(f: Float64Array, direction: number, even: number, odd: number): void {
  f[direction] = even + odd;
  f[direction + 1] = even - odd;
}

export function toPopulations(m: Float64Array, f: Float64Array): void {
  for (let k = 0; k < DIRECTIONS; k++) n[k] = m[k] * scales[k];
  f[0] = 12 * (n[0] - n[4] + n[16]);

  const axis = n[0] - 2 * n[16];
  setPair(f, 1, 2 * (axis + 2 * (n[5] - n[17])), 2 * (n[1] - 2 * n[10]));
  setPair(f, 3, 2 * (axis - (n[5] - n[17]) + (n[6] - n[18])), 2 * (n[2] - 2 * n[11]));
  setPair(f, 5, 2 * (axis - (n[5] - n[17]) - (n[6] - n[18])), 2 * (n[3] - 2 * n[12]));

  const diagonal = n[0] + n[4] + n[16];
  const planeXY = diagonal + (n[5] + n[17]) + (n[6] + n[18]);
  const planeXZ = diagonal + (n[5] + n[17]) - (n[6] + n[18]);
  const planeYZ = diagonal - 2 * (n[5] + n[17]);
  const x = n[1] + n[10];
  const y = n[2] + n[11];
  const z = n[3] + n[12];
  setPair(f, 7, planeXY + n[7], x + n[13] + (y - n[14]));
  setPair(f, 9, planeXY - n[7], x + n[13] - (y - n[14]));
  setPair(f, 11, planeXZ + n[9], x - n[13] + (z + n[15]));
  setPair(f, 13, planeXZ - n[9], x - n[13] - (z + n[15]));
  setPair(f, 15, planeYZ + n[8], y + n[14] + (z - n[15]));
  setPair(f, 17, planeYZ - n[8], y + n[14] - (z - n[15]));
}
