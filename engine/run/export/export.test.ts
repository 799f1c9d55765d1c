import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isEmpty } from '../../display/chart.ts';
import { methods } from '../../display/methods.ts';
import { ladderStudy, triangle, useLadder } from '../../evidence/testing/ladder.ts';
import { latticeStudy, scratchFolder } from '../../evidence/testing/studies.ts';
import { frameFile, readBeads, readField, readTable, readTensions } from '../../formats/run-folder.ts';
import { readChains, writeChains } from '../../formats/vtk-chains.ts';
import { studyKinds } from '../kinds.ts';
import { runStudy } from '../run.ts';
import { exportRun } from './export-run.ts';
import { folderReport } from './folder-report.ts';

/** `npm test` sets it up. */
const python = process.env.COILFLOW_PYTHON;
const hostile = '<img src=x onerror=alert(1)> & "so"';

const chains = latticeStudy({
  name: hostile,
  description: `</pre>${hostile}`,
  solvent: { viscosity: 0.1, temperature: 1e-4 },
  polymer: { beads: 3, beadRadius: 0.25, spring: { law: 'hookean', stiffness: 1e-3 } },
  domain: { type: 'slit', size: [6, 8, 5], chains: 2 },
  time: { duration: 40 },
  output: { frames: 2 },
});

async function ran(study) {
  const home = scratchFolder();
  const folder = join(home, 'run');
  const record = await runStudy(study, { out: folder, threads: 1 });
  const exported = (format, wrap = false) => {
    const out = join(home, wrap ? `${format}-wrapped` : format);
    return exportRun(folder, format, out, wrap).then(() => out);
  };
  return { home, folder, record, exported };
}

const inPython = (source, cwd) =>
  JSON.parse(
    execFileSync(python, ['-W', 'ignore', '-c', `import json\n${source}\nprint(json.dumps(found))`], {
      cwd,
      encoding: 'utf8',
    }),
  );

test.skipIf(!python)('MDAnalysis reads the beads, bonds and box from XYZ and LAMMPS files', async () => {
  const { home, folder, exported } = await ran(chains);
  await Promise.all(['xyz', 'lammps'].map((format) => exported(format)));
  const found = inPython(
    `from MDAnalysis import Universe
xyz = Universe('xyz/chains.xyz', to_guess=())
dump = Universe('lammps/chains.data', 'lammps/chains.lammpstrj', format='LAMMPSDUMP', atom_style='id resid type x y z')
frames = lambda universe: [frame.positions.ravel().tolist() for frame in universe.trajectory]
found = dict(xyz=frames(xyz), dump=frames(dump), bonds=dump.bonds.indices.tolist(), chains=dump.atoms.resids.tolist(),
  box=dump.dimensions[:3].tolist(), steps=[frame.data['step'] for frame in dump.trajectory])`,
    home,
  );
  const frames = await Promise.all([0, 1, 2].map(async (frame) => [...(await readBeads(folder, frame))]));
  expect(frames[2]).not.toEqual(frames[0]);
  const bonds = [0, 1, 3, 4].map((first) => [first, first + 1]);
  expect(found).toEqual({
    xyz: frames,
    dump: frames,
    bonds,
    chains: [1, 1, 1, 2, 2, 2],
    box: [6, 8, 5],
    steps: [0, 20, 40],
  });
});

test.skipIf(!python)('and the tilt of a sheared box, which is its strain less whole periods', async () => {
  const { home, exported } = await ran({
    coilflow: 1,
    kind: 'brownian',
    polymer: { beads: 2, hStar: 0, spring: { law: 'hookean' } },
    domain: { type: 'periodic', size: 10, chains: 4 },
    flow: { type: 'shear', rate: 0.4 },
    time: { duration: 2, step: 0.01 },
    refine: 'off',
    output: { frames: 2 },
  });
  await exported('lammps');
  const found = inPython(
    `from MDAnalysis import Universe
dump = Universe('lammps/chains.data', 'lammps/chains.lammpstrj', format='LAMMPSDUMP', atom_style='id resid type x y z')
found = [[round(float(part), 3) + 0 for part in frame.triclinic_dimensions[:2, :2].ravel()] for frame in dump.trajectory]`,
    home,
  );
  expect(found).toEqual([0, 4, -2].map((tilt) => [10, 0, tilt, 10]));
});

test.skipIf(!python)('VTK reads the fields and chains of a series', async () => {
  const { folder, exported } = await ran(chains);
  const found = inPython(
    `from xml.etree import ElementTree
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLPolyDataReader
def last(series, reader):
  sets = list(ElementTree.parse(series).iter('DataSet'))
  reader.SetFileName(sets[-1].get('file'))
  reader.Update()
  return [float(each.get('timestep')) for each in sets], reader.GetOutput()
times, image = last('fields.pvd', vtkXMLImageDataReader())
_, chains = last('chains.pvd', vtkXMLPolyDataReader())
values = lambda array: [array.GetValue(n) for n in range(array.GetNumberOfValues())]
found = dict(times=times, size=image.GetDimensions(), origin=image.GetOrigin(), lines=chains.GetNumberOfLines(),
  velocity=values(image.GetPointData().GetArray('velocity')), beads=values(chains.GetPoints().GetData()))`,
    await exported('vtk'),
  );
  expect(found).toMatchObject({ times: [0, 20, 40], size: [6, 8, 5], origin: [0.5, 0.5, 0.5], lines: 4 });
  expect(found.velocity).toEqual([...(await readField(folder, 2, 'velocity')).values]);
  expect(Float32Array.from(found.beads)).toEqual(await readBeads(folder, 2));
});

test.skipIf(!python)('VTK reads the levels of a refined field as overlapping AMR', async () => {
  const geometry = { type: 'bead', radius: 1, boxSize: 16, force: 1 };
  const grid = { spacing: 0.25, levels: 3 };
  const { folder, exported } = await ran({
    coilflow: 1,
    kind: 'continuum',
    fluid: { solventViscosity: 1 },
    geometry,
    grid,
  });
  const found = inPython(
    `from xml.etree import ElementTree
from vtkmodules.vtkIOXML import vtkXMLUniformGridAMRReader
from vtkmodules.util.numpy_support import vtk_to_numpy
reader = vtkXMLUniformGridAMRReader()
reader.SetFileName(list(ElementTree.parse('fields.pvd').iter('DataSet'))[-1].get('file'))
reader.SetMaximumLevelsToReadByDefault(0)
reader.Update()
whole = reader.GetOutput()
levels = [whole.GetDataSet(level, 0) for level in range(whole.GetNumberOfLevels())]
found = dict(bounds=[level.GetBounds()[:2] for level in levels],
  pressure=vtk_to_numpy(levels[-1].GetCellData().GetArray('pressure')).tolist())`,
    await exported('vtk'),
  );
  expect(found.bounds).toEqual([
    [0, 16],
    [2, 14],
    [5, 11],
  ]);
  expect(found.pressure).toEqual([...(await readField(folder, 0, 'pressure')).finer.finer.values]);
});

test.skipIf(!python)('VTK reads the curved triangles of a series', async () => {
  useLadder();
  const { exported } = await ran(ladderStudy({ time: { duration: 8 }, output: { frames: 2 } }));
  const found = inPython(
    `from xml.etree import ElementTree
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
from vtkmodules.util.numpy_support import vtk_to_numpy
sets = list(ElementTree.parse('mesh.pvd').iter('DataSet'))
reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(sets[-1].get('file'))
reader.Update()
mesh = reader.GetOutput()
found = dict(times=[float(each.get('timestep')) for each in sets], cell=mesh.GetCell(0).GetClassName(),
  nodes=vtk_to_numpy(mesh.GetCell(0).GetPoints().GetData())[:, :2].ravel().tolist(),
  pressure=vtk_to_numpy(mesh.GetPointData().GetArray('pressure')).tolist())`,
    await exported('vtk'),
  );
  const { nodes, fields } = triangle(8);
  expect(found).toEqual({
    times: [0, 4, 8],
    cell: 'vtkQuadraticTriangle',
    nodes: [...nodes],
    pressure: [...fields[0].values],
  });
});

test('wrapped chains are shifted whole, along periodic axes alone, in every format that holds them', async () => {
  const { folder, record, exported } = await ran(chains);
  // The slit is 6 by 8 by 5, with walls across y. The second chain has its centre inside, and one end out.
  const stored = [61, 9, -4, 62, 9, -3, 63, 9, -2, -1, 1, 1, 1, 1, 1, 3, 1, 1];
  const wrapped = [1, 9, 1, 2, 9, 2, 3, 9, 3, ...stored.slice(9)];
  for (const frame of record.frames.keys())
    writeChains(join(folder, frameFile('chains', frame)), Float64Array.from(stored), record.scene.chains);
  const lines = async (format, file, wrap) =>
    readFileSync(join(await exported(format, wrap), file), 'utf8').split('\n');
  const numbers = (rows, from) => rows.flatMap((row) => row.split(' ').slice(from, from + 3)).map(Number);
  for (const wrap of [false, true]) {
    const expected = wrap ? wrapped : stored;
    expect([...(await readBeads(await exported('vtk', wrap), 2))]).toEqual(expected);
    expect(numbers((await lines('xyz', 'chains.xyz', wrap)).slice(-7, -1), 1)).toEqual(expected);
    const out = await exported('lammps', wrap);
    const [dump, data] = ['lammpstrj', 'data'].map((end) =>
      readFileSync(join(out, `chains.${end}`), 'utf8').split('\n'),
    );
    expect(dump.at(-8)).toBe(`ITEM: ATOMS id mol type ${wrap ? 'x y z' : 'xu yu zu'}`);
    expect(numbers(dump.slice(-7, -1), 3)).toEqual(expected);
    expect(numbers(data.slice(data.indexOf('Atoms # molecular') + 2).slice(0, 6), 3)).toEqual(expected);
  }
  expect([...(await readChains(join(folder, frameFile('chains', 2)), 'position'))]).toEqual(stored);
});

test('wrapped chains keep their tensions', async () => {
  const { folder, exported } = await ran({
    coilflow: 1,
    kind: 'brownian',
    polymer: { beads: 3, spring: { law: 'hookean' } },
    domain: { type: 'periodic', chains: 20, concentration: 0.3 },
    time: { duration: 20, step: 0.1, averageFrom: 0 },
    output: { frames: 1 },
  });
  const out = await exported('vtk', true);
  expect(await readBeads(out, 1)).not.toEqual(await readBeads(folder, 1));
  expect(await readTensions(out, 1)).toEqual(await readTensions(folder, 1));
});

test('tables keep every digit of the results, with their units', async () => {
  const { record, exported } = await ran(chains);
  const { value, error } = record.summary.gyrationRadiusSquared;
  expect(readFileSync(join(await exported('csv'), 'results.csv'), 'utf8')).toContain(`,${value},${error},Δx²,`);
});

test('tables and the report give the discretisation errors, the findings and the offer', async () => {
  useLadder({ offer: { label: 'Run in time', changes: { 'time.duration': 50 } } });
  const { folder, exported } = await ran(ladderStudy());
  const table = readFileSync(join(await exported('csv'), 'results.csv'), 'utf8');
  expect(table).toMatch(
    /Unit,Discretisation error,.*\ndrag,Drag,10.015625,0,,0.015625,,\n.*\npeak.*,unbounded,.*\n.*,not estimated,/,
  );
  const report = await folderReport(folder);
  expect(report).toContain('<td>Drag</td><td>10.016</td><td>± 0.016</td>');
  expect(report).toMatch(/Findings<\/h2>\n.*Cells<\/td><td>8<[^]*Run in time: .* “Time › Duration” = 50/);
});

test('a format that the run has nothing for is refused, and so is a folder that is taken', async () => {
  const { home, exported } = await ran({ ...chains, output: { frames: 0 } });
  await expect(exported('xyz')).rejects.toThrow(/format: Extended XYZ needs frames of chains/);
  expect(existsSync(join(home, 'xyz'))).toBe(false);
  await exported('csv');
  await expect(exported('csv')).rejects.toThrow(/out: .* is there already/);
});

test('a report holds its figures, parameters and references, and keeps a name as text', async () => {
  const { folder, record } = await ran(chains);
  const report = await folderReport(folder);
  const tables = await Promise.all(record.plots.map(({ table }) => readTable(folder, table)));
  expect(report.match(/<figure>/g)).toHaveLength(tables.filter((table) => !isEmpty(table)).length);
  expect(report).toMatch(/Beads<\/td><td>3</);
  expect(report).toContain('Usta');
  expect(report).toContain('<h1>&#60;img src=x onerror=alert(1)&#62; &#38; &#34;so&#34;</h1>');
  expect(report).not.toMatch(/<img|<script|(src|href)="/);
});

test('a report can describe every kind of study', () => {
  expect(Object.keys(methods)).toEqual(expect.arrayContaining(studyKinds.map(({ kind }) => kind)));
});
