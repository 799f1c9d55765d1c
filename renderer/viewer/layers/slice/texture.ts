/** Line integral convolution (Cabral and Leedom 1993): white noise, averaged along the streamline through each pixel. */
import type { Field } from '../../fields/field.ts';
import type { ImagePart } from '../../painters/part.ts';
import { pixelSides, type Raster } from '../../space/cut.ts';
import type { Space } from '../../space/space.ts';
import { dot } from '../../space/vectors.ts';
import { coverOf, forEachPixel } from '../images.ts';

/** Each way, in grains of the noise. A grain is about a CSS pixel. */
const STEPS = 16;
const MOST_GRAINS = 1e6;
/** How far a streak of one standard deviation goes towards white or black. */
const CONTRAST = 0.13;

/** From −1 to 1, and the same for a grain in every picture. */
function noiseAt(grain: number): number {
  let bits = Math.imul(grain ^ (grain >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
  return ((bits ^ (bits >>> 15)) | 0) / 2 ** 31;
}

/** Of unit variance. `right` and `up` are the flow's direction at each grain, and both zero where it has none. */
export function streaksAlong(right: Float32Array, up: Float32Array, width: number): Float32Array {
  const [noise, streaks, height] = [
    right.map((_, grain) => noiseAt(grain + 1)),
    right.map(() => 0),
    right.length / width,
  ];
  for (let grain = 0; grain < streaks.length; grain++) {
    if (right[grain] === 0 && up[grain] === 0) continue;
    let sum = noise[grain];
    let squares = 1;
    for (let sign = -1; sign <= 1; sign += 2) {
      let x = (grain % width) + 0.5;
      let y = Math.floor(grain / width) + 0.5;
      for (let step = 1, at = grain; step <= STEPS; step++) {
        x += sign * right[at];
        y += sign * up[at];
        if (x < 0 || y < 0 || x >= width || y >= height) break;
        at = (x | 0) + width * (y | 0);
        if (right[at] === 0 && up[at] === 0) break;
        const weight = 1 - step / (STEPS + 1);
        sum += weight * noise[at];
        squares += weight * weight;
      }
    }
    streaks[grain] = sum / Math.sqrt(squares / 3);
  }
  return streaks;
}

/** Lightens and darkens an image along the flow within its cut. `density` is its pixels for each CSS pixel. */
export function applyTexture({ cut, raster, rgba }: ImagePart, { sample }: Field, space: Space, density: number): void {
  const scale = Math.min(1 / Math.max(1, density), Math.sqrt(MOST_GRAINS / (raster.width * raster.height)));
  const [width, height] = [raster.width, raster.height].map((side) => Math.max(2, Math.round(scale * side)));
  const grains: Raster = { ...raster, width, height };
  const [[du, dv], velocity] = [pixelSides(grains), new Float64Array(6)];
  const [right, up] = [new Float32Array(width * height), new Float32Array(width * height)];
  forEachPixel(cut, grains, coverOf(space, cut, grains), (grain, x, y, z) => {
    if (sample(x, y, z, velocity) === 0) return;
    const u = dot(velocity, cut.across) / du;
    const v = dot(velocity, cut.up) / dv;
    const speed = Math.sqrt(u * u + v * v);
    // Below this, single precision no longer gives a direction within the plane.
    if (!(speed * Math.max(du, dv) > 1e-5 * Math.abs(dot(velocity, cut.normal)))) return;
    right[grain] = u / speed;
    up[grain] = v / speed;
  });
  const streaks = streaksAlong(right, up, width);
  for (let row = 0, at = 0; row < raster.height; row++) {
    const y = Math.max(0, Math.min(height - 1.001, ((row + 0.5) * height) / raster.height - 0.5));
    for (let column = 0; column < raster.width; column++, at += 4) {
      const x = Math.max(0, Math.min(width - 1.001, ((column + 0.5) * width) / raster.width - 0.5));
      const grain = (x | 0) + width * (y | 0);
      const below = streaks[grain] + (x % 1) * (streaks[grain + 1] - streaks[grain]);
      const above = streaks[grain + width] + (x % 1) * (streaks[grain + width + 1] - streaks[grain + width]);
      const shade = CONTRAST * (below + (y % 1) * (above - below));
      for (let n = at; n < at + 3; n++) rgba[n] += shade * (shade > 0 ? 255 - rgba[n] : rgba[n]);
    }
  }
}
