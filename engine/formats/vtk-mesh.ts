/** Fields on six-node triangles, in a `.vtu` file. */
import type { MeshSource, NumericArray } from '../study/contract.ts';
import { unreadable } from '../study/unreadable.ts';
import { bytesPerValue, DATA_MARK, LENGTH_BYTES, type VtkArray, writeVtk } from './vtk-xml.ts';

const QUADRATIC_TRIANGLE = 22;

const arrayTypes = { Float64: Float64Array, Float32: Float32Array, Int32: Int32Array, UInt8: Uint8Array };

const arrayOf = (name: string, values: NumericArray, components = 1): VtkArray => ({
  name,
  type: Object.entries(arrayTypes).find(([, type]) => values instanceof type)?.[0] as VtkArray['type'],
  components,
  tuples: values.length / components,
  writeValues: (write) => write(values),
});

export function writeMesh(path: string, { nodes, elements, fields }: MeshSource): void {
  const [points, cells] = [nodes.length / 2, elements.length / 6];
  const misfit = fields.find(({ components, values }) => values.length !== components * points);
  if (misfit) throw new Error(`The field ${misfit.name} does not have a value at each node of its mesh.`);
  const positions = new Float64Array(3 * points);
  for (let node = 0; node < points; node++) positions.set(nodes.subarray(2 * node, 2 * node + 2), 3 * node);
  const topology = [
    arrayOf('connectivity', elements),
    arrayOf(
      'offsets',
      Int32Array.from({ length: cells }, (_, cell) => 6 * cell + 6),
    ),
    arrayOf('types', new Uint8Array(cells).fill(QUADRATIC_TRIANGLE)),
  ];
  const data = fields.map(({ name, values, components }) => arrayOf(name, values, components));
  writeVtk(
    path,
    'UnstructuredGrid',
    (declare) =>
      `<UnstructuredGrid>\n<Piece NumberOfPoints="${points}" NumberOfCells="${cells}">\n` +
      `<Points>\n${declare(arrayOf('position', positions, 3))}</Points>\n` +
      `<Cells>\n${topology.map(declare).join('')}</Cells>\n` +
      `<PointData>\n${data.map(declare).join('')}</PointData>\n</Piece>\n</UnstructuredGrid>`,
  );
}

const foreign = (): never =>
  unreadable('It is not a flow as Coilflow writes it. Choose the state.vtu of a finished run.');
const damaged = (): never => unreadable('It is damaged or cut short. Copy it from its run again.');

const DECLARATION =
  /<DataArray Name="([^"]+)" type="(Float64|Float32|Int32|UInt8)" NumberOfComponents="(\d+)" format="appended" offset="(\d+)"\/>/g;

/** Reads what `writeMesh` wrote. Throws Unreadable. */
export function parseMesh(bytes: Uint8Array): MeshSource {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const opening = '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">';
  if (!file.subarray(0, 200).includes(opening) || !file.includes(DATA_MARK)) foreign();
  if (!file.subarray(-20).includes('</VTKFile>')) damaged();
  const start = file.indexOf(DATA_MARK) + DATA_MARK.length;
  const header = file.toString('utf8', 0, start);
  const counts = /<Piece NumberOfPoints="(\d+)" NumberOfCells="(\d+)">/.exec(header) ?? foreign();
  const [points, cells] = [Number(counts[1]), Number(counts[2])];

  /** Those within an element of the header. Each is copied, since the file does not align them. */
  const arraysOf = (element: string, tuplesOf: (name: string) => number) =>
    [...(header.split(`<${element}>`).at(1) ?? foreign()).split(`</${element}>`)[0].matchAll(DECLARATION)].map(
      ([, name, typeName, count, offset]) => {
        const [type, components] = [typeName as VtkArray['type'], Number(count)];
        const [from, length] = [start + Number(offset) + LENGTH_BYTES, tuplesOf(name) * components];
        const size = length * bytesPerValue[type];
        if (from + size > file.length || file.readBigUInt64LE(from - LENGTH_BYTES) !== BigInt(size)) damaged();
        const values = new arrayTypes[type](length);
        file.copy(new Uint8Array(values.buffer), 0, from, from + size);
        if (!values.every(Number.isFinite)) damaged();
        return { name, components, values };
      },
    );

  const positions = arraysOf('Points', () => points).find(({ components }) => components === 3)?.values ?? foreign();
  const topology = arraysOf('Cells', (name) => (name === 'connectivity' ? 6 * cells : cells));
  const [elements, types] = ['connectivity', 'types'].map(
    (name) => topology.find((each) => each.name === name)?.values,
  );
  if (!(elements instanceof Int32Array) || !types?.every((type) => type === QUADRATIC_TRIANGLE)) return foreign();
  if (cells === 0 || elements.some((node) => node < 0 || node >= points)) damaged();
  return {
    nodes: Float64Array.from({ length: 2 * points }, (_, n) => positions[3 * (n >> 1) + (n & 1)]),
    elements,
    fields: arraysOf('PointData', () => points).map(({ values, ...field }) =>
      values instanceof Float32Array || values instanceof Float64Array ? { ...field, values } : foreign(),
    ),
  };
}
