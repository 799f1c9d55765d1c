import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { triangle } from '../../engine/evidence/testing/ladder.ts';
import { writeJson } from '../../engine/formats/run-writer.ts';
import { writeMesh } from '../../engine/formats/vtk-mesh.ts';
import { orderFor, testWorkbench } from '../testing/workbench.ts';

const study = { name: 'Slot', kind: 'continuum', fluid: { modes: [{ modulus: 1 }] }, accuracy: 0.01 };

/** Its study has been changed since. */
async function withRun() {
  const { workbench, call } = testWorkbench();
  await call('project.createDefault');
  const { project } = workbench;
  const { id: runId } = project.addRun(project.studies.add({ ...study, fluid: {} }).id, orderFor(study));
  mkdirSync(project.runFolder(runId), { recursive: true });
  return { call, project, runId, folder: project.runFolder(runId) };
}

test('an offer makes a copy of the study as it was run, with the changes', async () => {
  const { call, runId, folder } = await withRun();
  await expect(call('study.fromOffer', { runId })).rejects.toThrow(/proposes no other study/);
  const changes = { 'time.duration': 50, 'fluid.modes.0.modulus': 2, accuracy: null, 'start.file': null };
  writeJson(join(folder, 'run.json'), { format: 1, offer: { label: 'Run in time', changes } });
  expect((await call('study.fromOffer', { runId })).draft).toEqual({
    name: 'Slot (Run in time)',
    kind: 'continuum',
    fluid: { modes: [{ modulus: 2 }] },
    time: { duration: 50 },
  });
});

test("a study that starts from a run names the project's own copy of its state", async () => {
  const { call, project, runId, folder } = await withRun();
  await expect(call('study.fromState', { runId })).rejects.toThrow(/Run 1 has no state.vtu/);
  writeMesh(join(folder, 'state.vtu'), triangle(3));
  const file = 'data/run-1-state.vtu';
  expect(await call('study.fromState', { runId })).toMatchObject({
    study: { draft: { ...study, name: 'Slot, from run 1', start: { file } } },
    added: [file],
  });
  expect(readFileSync(join(project.studyFolder.path, file))).toEqual(readFileSync(join(folder, 'state.vtu')));
  expect(await call('data.preview', { file })).toEqual({ holds: 'flow', elements: 1 });
  const upload = { fileName: 'other.vtu', base64: btoa('<VTKFile type="PolyData">') };
  await expect(call('data.import', upload)).rejects.toThrow(/other.vtu cannot be imported. It is not a flow/);
});
