import { type Fluid, longestRelaxation, zeroShearViscosity } from '../../../physics/constitutive/fluid.ts';
import { type Problem, rounded } from '../../../study/problem.ts';
import type { Figure } from '../../../study/run-record.ts';
import type { Scale } from '../../../study/scale.ts';
import type { FlowSetup } from '../flow.ts';

/** Central differences ring beyond a cell Reynolds number of about two. */
const LARGEST_CELL_REYNOLDS = 4;
const SCALES =
  'U is the mean speed in the channel, slit, arm or throat, or the speed of a bead in linear response; L is the radius or half-width.';

/** The numbers that say what kind of flow a study is. */
export function describeFlow(
  { fluid, density }: { fluid: Fluid; density: number },
  { speed, length }: { speed: number; length: number },
  scale: Scale,
): Record<string, Figure> {
  const viscosity = zeroShearViscosity(fluid);
  const number = (label: string, value: number, help: string) => scale.figure(label, 'number', value, help);
  const figures: Record<string, Figure> = {
    zeroShearViscosity: scale.figure(
      'Zero-shear viscosity',
      'viscosity',
      viscosity,
      'Of solvent and polymer together.',
    ),
  };
  if (fluid.laws.length > 0) {
    const weissenberg = (longestRelaxation(fluid) * speed) / length;
    figures.weissenberg = number(
      'Weissenberg number',
      weissenberg,
      `λU/L, with the longest relaxation time. ${SCALES}`,
    );
  }
  if (fluid.laws.length > 0 && fluid.solventViscosity > 0) {
    const ratio = viscosity / fluid.solventViscosity - 1;
    figures.viscosityRatio = number('Viscosity ratio', ratio, "The polymer's viscosity over the solvent's.");
  }
  if (density > 0)
    figures.reynolds = number('Reynolds number', (density * speed * length) / viscosity, `ρUL/η. ${SCALES}`);
  return figures;
}

/** The same with those of its grid, and what is doubtful about that. */
export function describeRegime(
  setup: FlowSetup,
  scale: Scale,
): { figures: Record<string, Figure>; warnings: Problem[] } {
  const { domain, boxes, markers, stepping } = setup;
  const { fluid, density } = stepping;
  const viscosity = zeroShearViscosity(fluid);
  const number = (label: string, value: number, help: string) => scale.figure(label, 'number', value, help);
  const figures: Record<string, Figure> = {
    cells: {
      label: 'Cells',
      value:
        boxes?.map(({ cells }) => (new Set(cells).size === 1 ? `${cells[0]}³` : cells.join(' × '))).join(' + ') ??
        domain.cells.slice(0, domain.planar ? 2 : 3).join(' × '),
      unit: '',
    },
  };
  if (markers.positions.length > 0)
    figures.markers = number('Markers', markers.positions.length, 'The points that hold the fluid to the solids.');
  if (domain.incline) {
    const degrees = (Math.asin(domain.incline.heading[1]) * 180) / Math.PI;
    figures.angle = number(
      'Angle to the grid',
      degrees,
      'In degrees, as near to yours as a periodic box of whole cells allows.',
    );
  }
  const warnings: Problem[] = [];
  if (density > 0) {
    const cellReynolds = (density * domain.topSpeed) / viscosity;
    if (cellReynolds > LARGEST_CELL_REYNOLDS) {
      const finer = scale.text('length', LARGEST_CELL_REYNOLDS / cellReynolds);
      const message = `gives a cell Reynolds number of ${rounded(cellReynolds)}, at which the flow may ring or diverge. Use ${finer} or less.`;
      warnings.push({ path: 'grid.spacing', message });
    }
  }
  return { figures: { ...figures, ...describeFlow(stepping, domain, scale) }, warnings };
}
