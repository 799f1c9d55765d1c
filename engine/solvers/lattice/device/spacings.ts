/** The spacings that suit a device, in the study's units. */
import type { Device } from '../../../physics/geometry/device/device.ts';
import { thinnestSolid } from '../../../physics/geometry/device/gaps.ts';
import type { Drawn } from '../../../physics/geometry/device/readings.ts';
import { misplacementOf } from '../../../physics/geometry/device/sides.ts';
import { USUAL_ACCURACY } from '../../../study/accuracy.ts';
import { refuse, rounded } from '../../../study/problem.ts';
import { magnitude } from '../../../study/quantity.ts';
import { Scale } from '../../../study/scale.ts';
import { isWhole } from '../geometry.ts';
import type { LatticeStudy } from '../schema.ts';

/** Across the narrowest passage and the span; the thinnest solid has half as many. */
const ACROSS = { least: 6, usual: 14, planar: 32 };
const MOST_TRIED = 2000;

export class DeviceSpacings {
  /** What must have the cells `ACROSS` it. */
  private readonly smallest: number;
  private readonly device: Device;
  private readonly periods: number[];
  private readonly measure: number;

  /** `axes` are the periodic ones. */
  constructor({ device, throat }: Drawn, axes: number[]) {
    this.device = device;
    this.smallest = Math.min(throat.narrowest, device.span ?? Infinity, 2 * thinnestSolid(device.curves));
    this.periods = axes.map((axis) => device.high[axis] - device.low[axis]);
    this.measure = this.periods.at(0) ?? device.span ?? throat.narrowest;
  }

  private fits(spacing: number): boolean {
    return this.periods.every((period) => isWhole(period / spacing));
  }

  /** An e-fold from the one that is wanted counts as much as walls that lie a cell off their faces. */
  near(wanted: number, [finest, coarsest] = [wanted / 2, wanted]): number | undefined {
    const fewest = Math.ceil(this.measure / Math.min(coarsest, this.smallest / ACROSS.least) - 1e-9);
    const count = Math.min(MOST_TRIED, Math.floor(this.measure / finest + 1e-9) - fewest + 1);
    return Array.from({ length: Math.max(0, count) }, (_, n) => this.measure / (fewest + n))
      .filter((spacing) => this.fits(spacing))
      .map((spacing) => ({
        spacing,
        penalty: Math.abs(Math.log(spacing / wanted)) + misplacementOf(this.device, spacing, [0, 0]),
      }))
      .toSorted((a, b) => a.penalty - b.penalty)
      .at(0)?.spacing;
  }

  choose({ units, grid, accuracy = USUAL_ACCURACY }: LatticeStudy): number {
    const [given, { smallest }] = [units === 'lattice' ? 1 : grid?.spacing, this];
    const usual = smallest / ACROSS[this.device.span === undefined ? 'planar' : 'usual'];
    if (given === undefined)
      return (
        this.near(usual * Math.min(1, Math.sqrt(accuracy / USUAL_ACCURACY))) ??
        refuse(
          'domain.outline',
          'has two periods with no common measure, and both must be whole numbers of cells. Round one.',
        )
      );
    const [spacing, key] = [magnitude('length', given), units === 'lattice' ? 'domain.outline' : 'grid.spacing'];
    const remedy = (most: number) =>
      units === 'lattice'
        ? 'Draw it so, or use physical units.'
        : `Use ${new Scale(units).text('length', this.near(most) ?? most, 8)}.`;
    if (smallest / spacing < ACROSS.least - 1e-6)
      refuse(
        key,
        `leaves the narrowest passage, or twice the thinnest solid, ${rounded(smallest / spacing)} cells, and it needs ${ACROSS.least}. ${remedy(smallest / ACROSS.least)}`,
      );
    if (!this.fits(spacing)) refuse(key, `must make each period a whole number of cells. ${remedy(spacing)}`);
    return spacing;
  }
}
