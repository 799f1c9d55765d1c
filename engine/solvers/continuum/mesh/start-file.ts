/** `state.vtu`: the flow with which a run ends and another can start, about the geometry's centre, in the study's units. */
import { parseMesh } from '../../../formats/vtk-mesh.ts';
import { elementCount, ElementPoint, type Mesh, QUADRATURE } from '../../../physics/geometry/meshing/element.ts';
import { Locator } from '../../../physics/geometry/meshing/locator.ts';
import { areaOf, type Curve, pointOn } from '../../../physics/geometry/outline.ts';
import type { MeshSource } from '../../../study/contract.ts';
import type { StudyFiles } from '../../../study/files.ts';
import { refuse } from '../../../study/problem.ts';
import type { Scale } from '../../../study/scale.ts';
import type { Dimension } from '../../../study/unit-labels.ts';
import { FIRST_LOGARITHM, type NodalFlow } from './nodal-flow.ts';
import type { MeshSetup } from './setup.ts';

const KEY = 'start.file';

/** The arrays of the file, with the fields of a `NodalFlow` in their order. */
const arraysFor = (modes: number): { name: string; components: number; dimension: Dimension }[] => [
  { name: 'velocity', components: 2, dimension: 'speed' },
  { name: 'pressure', components: 1, dimension: 'stress' },
  ...Array.from({ length: modes }, (_, n) => ({
    name: `logConformation${n + 1}`,
    components: 4,
    dimension: 'number' as const,
  })),
];

export function stateFileOf({ mesh, fields }: NodalFlow, scale: Scale): MeshSource {
  const rest = [...fields];
  return {
    nodes: mesh.nodes.map((place) => scale.toStudy('length', place)),
    elements: mesh.elements,
    fields: arraysFor((fields.length - FIRST_LOGARITHM) / 4).map(({ name, components, dimension }) => {
      const [parts, unit] = [rest.splice(0, components), scale.toStudy(dimension, 1)];
      const values = new Float64Array(components * parts[0].length);
      return {
        name,
        components,
        values: values.map((_, n) => unit * parts[n % components][Math.floor(n / components)]),
      };
    }),
  };
}

const reachOf = (places: ArrayLike<number>): number[] =>
  [0, 1].map((axis) =>
    Array.from(places).reduce((most, place, n) => (n % 2 === axis ? Math.max(most, place) : most), 0),
  );

/** Whether a mesh has the area within some curves, and reaches the middle of each. */
function fills(mesh: Mesh, curves: Curve[]): boolean {
  const [point, locator] = [new ElementPoint(), new Locator(mesh)];
  let area = 0;
  for (let element = 0; element < elementCount(mesh); element++)
    for (const [xi, eta, weight] of QUADRATURE) area += weight * point.moveTo(mesh, element, xi, eta).jacobian;
  return (
    Math.abs(area / areaOf(curves) - 1) < 1e-3 &&
    curves.every((curve) => locator.nearest(...pointOn(curve, 0.5)).outside < 0.05)
  );
}

export function readStart(
  name: string,
  files: StudyFiles,
  { outline, problem, scale }: Pick<MeshSetup, 'outline' | 'problem' | 'scale'>,
): NodalFlow {
  const source = files.read(KEY, name, parseMesh);
  const [modes, count] = [
    source.fields.filter((field) => field.name.startsWith('logConformation')).length,
    source.nodes.length / 2,
  ];
  const fields = arraysFor(modes).flatMap(({ name: array, components, dimension }) => {
    const values = source.fields.find((field) => field.name === array && field.components === components)?.values;
    if (!values?.every(Number.isFinite))
      refuse(KEY, `"${name}" is not the state of a run. Name the state.vtu in a run's folder.`);
    const unit = scale.toStudy(dimension, 1);
    return Array.from({ length: components }, (_, k) =>
      Float64Array.from({ length: count }, (__, node) => values[components * node + k] / unit),
    );
  });
  if (modes !== problem.fluid.laws.length)
    refuse(
      KEY,
      `"${name}" has ${modes} elastic modes, and this fluid has ${problem.fluid.laws.length}. Start from a run with as many, or remove start.`,
    );

  const nodes = source.nodes.map((place) => place / scale.toStudy('length', 1));
  const [theirs, ours] = [reachOf(nodes), reachOf(outline.curves.flatMap(({ from }) => from))];
  // The file does not say which sides are curved, so any may be.
  const mesh = { nodes, elements: source.elements, sides: new Int32Array(source.elements.length / 2) };
  if (outline.drawn && !fills(mesh, outline.curves))
    refuse(KEY, `"${name}" is of another device. Start from a run of this one, or remove start.`);
  if (!outline.drawn && theirs.some((reach, axis) => Math.abs(reach / ours[axis] - 1) > 1e-6))
    refuse(KEY, `"${name}" is of a geometry of another size. Start from a run of this one, or remove start.`);
  return { mesh, fields };
}
