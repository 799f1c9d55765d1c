import type { Geometry } from './geometry.ts';

/** Boussinesq's series for a rectangle 0 < y < height, 0 < z < width, per unit of gradient over viscosity. */
function ductFlow(y: number, z: number, height: number, width: number): number {
  if (height > width) return ductFlow(z, y, width, height);
  let velocity = (y * (height - y)) / 2;
  for (let n = 1; n < 200; n += 2) {
    const k = (n * Math.PI) / height;
    velocity -=
      ((4 / (height * k ** 3)) * Math.sin(k * y) * (Math.exp(-k * z) + Math.exp(-k * (width - z)))) /
      (1 + Math.exp(-k * width));
  }
  return velocity;
}

/** The slope of the same series at the middle of the longer wall, where it is steepest. */
function ductShear(height: number, width: number): number {
  if (height > width) return ductShear(width, height);
  let slope = height / 2;
  for (let n = 1; n < 40; n += 2) {
    const k = (n * Math.PI) / height;
    slope -= 4 / (height * k ** 2 * Math.cosh((k * width) / 2));
  }
  return slope;
}

/** The greatest shear rate of `channelVelocity`, which is on a wall. */
export function channelWallRate({ size, isTube, periodic, wallSpeed }: Geometry, drive: number): number {
  const [, height, width] = size;
  if (isTube) return (Math.abs(drive) * height) / 4;
  if (!periodic[2]) return Math.abs(drive) * ductShear(height, width);
  return (Math.abs(drive) * height) / 2 + (2 * Math.abs(wallSpeed)) / height;
}

/** The exact steady velocity along a channel without obstacles. `drive` is the pressure gradient over the viscosity. */
export function channelVelocity(geometry: Geometry, drive: number, y: number, z: number): number {
  const [, height, width] = geometry.size;
  if (geometry.isTube)
    return (drive * Math.max(0, (height / 2) ** 2 - (y - height / 2) ** 2 - (z - width / 2) ** 2)) / 4;
  if (!geometry.periodic[2]) return drive * ductFlow(y, z, height, width);
  return (drive * y * (height - y)) / 2 + geometry.wallSpeed * ((2 * y) / height - 1);
}
