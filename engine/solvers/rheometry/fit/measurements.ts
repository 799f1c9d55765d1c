/** Turning a table into the curves that a test calls for. */
import { type DataTable, readStudyTable, withHeadings } from '../../../formats/measured/data-table.ts';
import { extensionOf } from '../../../formats/measured/meaning.ts';
import { readNumeral } from '../../../formats/measured/numerals.ts';
import { quantities, type QuantityName, toSi } from '../../../formats/measured/quantities.ts';
import type { StudyFiles } from '../../../study/files.ts';
import { type Problem, refuse, rounded } from '../../../study/problem.ts';
import { magnitude } from '../../../study/quantity.ts';
import { named, type Named } from '../../../study/readings.ts';
import type { UnitSystem } from '../../../study/unit-labels.ts';
import { type DataKeys, testLabels, type TestName } from './schema.ts';

/** Positive values at positive times, frequencies or rates, which ascend. */
export interface Curve extends Named {
  /** Its place in `fit.data`. */
  set: number;
  test: TestName;
  /** Of a start-up, and otherwise 0. */
  rate: number;
  abscissa: Named;
  x: number[];
  y: number[];
}

const MOST_POINTS = 20_000;
const FEWEST_POINTS = 3;
const EXTREME = 1e60;
/** Two rates within this of each other are taken for the same. */
const RATE_SLACK = 0.05;

export const isLinear = ({ test }: { test: TestName }): boolean => test === 'oscillation' || test === 'relaxation';
export const isExtension = ({ test }: { test: TestName }): boolean => test.startsWith('extension');
export const isStartUp = ({ test }: { test: TestName }): boolean => test.endsWith('start-up');

function statedNumber({ parameters }: DataTable, ...keys: string[]): number | undefined {
  const texts = keys.flatMap((key) => (Object.hasOwn(parameters, key) ? parameters[key] : []));
  return texts.map((text) => readNumeral(text.replace(',', '.'), '.')).find((value) => value > 0);
}

/** The test that a table seems to record, if it is one that can be fitted. */
export function likelyTest(table: DataTable, fileName: string): TestName | undefined {
  const has = (...wanted: QuantityName[]) =>
    table.columns.some(({ quantity }) => quantity && wanted.includes(quantity));
  if (has('angularFrequency', 'frequency') && has('storageModulus', 'lossModulus')) return 'oscillation';
  const [extension, stated] = [extensionOf(fileName), table.parameters.test];
  const stepped = extension === 'gt' || stated === 'relaxation' || statedNumber(table, 'gamma') !== undefined;
  if (has('time') && (has('relaxationModulus') || (stepped && has('stress')))) return 'relaxation';
  if (!has('stress', 'viscosity') || !has('time', 'rate')) return undefined;
  if (Object.hasOwn(testLabels, stated ?? '')) return stated as TestName;
  const stretched = extension === 'uext' || table.columns.some(({ name }) => /exten|elong|tensile|hencky/i.test(name));
  const rates = table.columns
    .find(({ quantity }) => quantity === 'rate')
    ?.values.filter((rate) => rate > 0)
    .sort();
  const swept =
    !has('time') ||
    (rates !== undefined && rates[Math.floor(0.75 * rates.length)] > 1.5 * rates[Math.floor(0.25 * rates.length)]);
  return `${stretched ? 'extension' : 'shear'}-${swept ? 'flow-curve' : 'start-up'}`;
}

/** One data set as it is being read. */
class Sheet {
  readonly table: DataTable;
  readonly path: string;
  readonly warnings: Problem[] = [];
  private readonly units: UnitSystem;

  constructor(table: DataTable, path: string, units: UnitSystem) {
    this.table = table;
    this.path = path;
    this.units = units;
    for (const note of table.notes) this.warn(note);
  }

  warn(message: string): void {
    this.warnings.push({ path: `${this.path}.file`, message });
  }

  /** In SI, if the file gives a unit. */
  column(wanted: QuantityName): number[] | undefined {
    const column = this.table.columns.find(({ quantity }) => quantity === wanted);
    if (!column) return undefined;
    if (column.unit === '' && this.units === 'physical')
      this.warn(`gives "${column.name}" no unit. It is taken in SI.`);
    const convert =
      (column.unit === '' ? Number : toSi(wanted, column.unit)) ??
      refuse(
        `${this.path}.file`,
        `gives "${column.name}" in "${column.unit}", which is not a known unit of it. ${this.remedy}`,
      );
    return Array.from(column.values, (value) => convert(value));
  }

  lacks(...wanted: QuantityName[]): never {
    const [sought, found] = [
      wanted.map((each) => quantities[each].label.toLowerCase()),
      this.table.columns.map(({ name }) => name),
    ];
    const cause = `has no column of ${sought.join(' or ')}; it has ${found.slice(0, 12).join(', ')}.`;
    return refuse(`${this.path}.file`, [cause, ...this.table.notes, this.remedy].join(' '));
  }

  private get remedy(): string {
    return `Check the test, or give names and units in ${this.path}.columns.`;
  }
}

/** The heading's rate comes before a column's, since shifting a curve to another temperature rewrites only the heading. */
function rateOf(sheet: Sheet, keys: DataKeys): number {
  const stated = statedNumber(sheet.table, 'gdot', 'edot', 'rate');
  if (keys.rate !== undefined) {
    const given = magnitude('rate', keys.rate);
    if (stated && Math.abs(given / stated - 1) > RATE_SLACK)
      sheet.warn(
        `states a rate of ${rounded(stated, 5)} in its heading, and is read with the study's, ${rounded(given, 5)}. Check that the rate was given for this file.`,
      );
    return given;
  }
  const rates = sheet
    .column('rate')
    ?.filter((rate) => rate > 0)
    .sort((a, b) => a - b);
  const recorded = rates?.at(rates.length >> 1);
  if (stated && recorded && Math.abs(recorded / stated - 1) > RATE_SLACK)
    sheet.warn(
      `states a rate of ${rounded(stated, 5)} in its heading and ${rounded(recorded, 5)} in a column. The first is used; set the rate to use another.`,
    );
  return (
    stated ??
    recorded ??
    refuse(`${sheet.path}.rate`, 'is missing, and the file does not state it. Give the rate of the start-up.')
  );
}

type Columns = Pick<Curve, 'rate' | 'abscissa' | 'x'> & { ordinates: (Named & { y: number[] })[] };

function columnsOf(sheet: Sheet, keys: DataKeys): Columns {
  if (keys.test === 'oscillation') {
    const x =
      sheet.column('angularFrequency') ??
      sheet.column('frequency')?.map((hertz) => 2 * Math.PI * hertz) ??
      sheet.lacks('angularFrequency', 'frequency');
    const ordinates = (['storageModulus', 'lossModulus'] as const).flatMap((name) => {
      const y = sheet.column(name);
      return y ? { ...named(name, name === 'lossModulus' ? 'G″' : 'G′', 'stress'), y } : [];
    });
    if (ordinates.length === 0) sheet.lacks('storageModulus', 'lossModulus');
    return { rate: 0, abscissa: named('angularFrequency', 'Angular frequency', 'angularFrequency'), x, ordinates };
  }
  const along = keys.test.endsWith('flow-curve') ? 'rate' : 'time';
  const [abscissa, x] = [named(along, quantities[along].label, along), sheet.column(along) ?? sheet.lacks(along)];
  if (keys.test === 'relaxation') {
    const [modulus, strain] = [sheet.column('relaxationModulus'), statedNumber(sheet.table, 'gamma', 'strain')];
    const y =
      modulus ??
      sheet.column('stress')?.map((stress) => stress / (strain ?? 1)) ??
      sheet.lacks('relaxationModulus', 'stress');
    if (!modulus && !strain) sheet.warn('states no strain, as in "gamma=0.1;", so its stress is taken for G(t).');
    return { rate: 0, abscissa, x, ordinates: [{ ...named('relaxationModulus', 'G(t)', 'stress'), y }] };
  }
  const rate = along === 'time' ? rateOf(sheet, keys) : 0;
  const y =
    sheet.column('stress')?.map((stress, row) => stress / (rate || x[row])) ??
    sheet.column('viscosity') ??
    sheet.lacks('stress', 'viscosity');
  const [name, label] = isExtension(keys)
    ? ['extensionalViscosity', 'Extensional viscosity']
    : ['viscosity', 'Viscosity'];
  return { rate, abscissa, x, ordinates: [{ ...named(name, label, 'viscosity'), y }] };
}

export function readCurves(keys: DataKeys, set: number, units: UnitSystem, files: StudyFiles) {
  const path = `fit.data.${set}`;
  if (keys.rate !== undefined && !isStartUp(keys))
    refuse(`${path}.rate`, 'has a part only in a start-up. Remove this key.');
  const { file, sheet: sheetName, decimalMark } = keys;
  const table = files.read(`${path}.file`, file, readStudyTable, { sheet: sheetName, decimalMark });
  if (keys.columns && keys.columns.length > table.columns.length)
    refuse(`${path}.columns`, `has more headings than the ${table.columns.length} columns of numbers. Remove some.`);
  const sheet = new Sheet(keys.columns?.length ? withHeadings(table, keys.columns) : table, path, units);
  const { x, ordinates, ...rest } = columnsOf(sheet, keys);
  const { from = 0, to = Infinity } = keys;
  const inRange = [...x.keys()].filter((row) => x[row] > 0 && x[row] >= from && x[row] <= to);
  if (inRange.length > MOST_POINTS)
    refuse(
      `${path}.file`,
      `has ${inRange.length} points, and a fit takes ${MOST_POINTS}. Thin it, or narrow the range.`,
    );

  const curves = ordinates.map(({ y, ...quantity }): Curve => {
    const rows = inRange.filter((row) => y[row] > 0).sort((a, b) => x[a] - x[b]);
    if (rows.length < FEWEST_POINTS)
      refuse(
        `${path}.file`,
        `has ${rows.length} positive values of ${quantity.label} in the range, too few to fit. Check the file, and from and to.`,
      );
    if (rows.some((row) => x[row] > EXTREME || x[row] < 1 / EXTREME || y[row] > EXTREME))
      refuse(`${path}.file`, 'has numbers too extreme to compute with. Check its units.');
    const left = inRange.filter((row) => y[row] <= 0).length;
    if (left > 0)
      sheet.warn(`has values of ${quantity.label} that are not positive (${left} of them). They are left out.`);
    return { ...quantity, ...rest, set, test: keys.test, x: rows.map((row) => x[row]), y: rows.map((row) => y[row]) };
  });
  return { curves, warnings: sheet.warnings };
}
