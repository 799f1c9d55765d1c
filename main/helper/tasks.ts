/** All that the host has computed for it. What a task is given and what it answers are plain data. */
import { suites } from '../../engine/evidence/validation/suites.ts';
import { described } from '../../engine/evidence/validation/validate.ts';
import { importDevice } from '../../engine/physics/geometry/device/import/import.ts';
import { accuracyOptions } from '../../engine/run/accuracy-options.ts';
import { measureMachine } from '../../engine/run/calibration/measure.ts';
import { keepCalibration, readCalibration } from '../../engine/run/calibration/store.ts';
import { checkStudy, requireRunnable } from '../../engine/run/check.ts';
import { describeForm } from '../../engine/run/describe-form.ts';
import { exportRun } from '../../engine/run/export/export-run.ts';
import { planExtension } from '../../engine/run/extend.ts';
import { pointsOf, previewOf, readImport, type TableSource } from '../../engine/run/import/preview.ts';
import { studyKinds } from '../../engine/run/kinds.ts';
import { formOf, identify, parseStudy } from '../../engine/run/parse.ts';
import { mergeParts, splitEnsemble } from '../../engine/run/parts.ts';
import { planConvergence } from '../../engine/run/plan-convergence.ts';
import { previewDevice } from '../../engine/run/preview-device.ts';
import { asRun } from '../../engine/run/stored-study.ts';
import { threadsPerPoint } from '../../engine/run/sweep/check.ts';
import { fingerprintIn, orderOf, type RunOrder } from '../../engine/run/sweep/fingerprint.ts';
import { planSweep } from '../../engine/run/sweep/plan.ts';
import { suitedStudies } from '../../engine/solvers/continuum/suited-studies.ts';
import { fittedFluid } from '../../engine/solvers/rheometry/fit/fitted-fluid.ts';
import type { RheometryStudy } from '../../engine/solvers/rheometry/schema.ts';
import { StudyFiles, type StudyFolder } from '../../engine/study/files.ts';
import type { Calibration } from '../../engine/study/forecast.ts';
import { thisMachine } from '../../engine/study/machine.ts';
import { Refusal, refuse } from '../../engine/study/problem.ts';
import type { RunRecord } from '../../engine/study/run-record.ts';
import type { UnitSystem } from '../../engine/study/unit-labels.ts';
import { Unreadable } from '../../engine/study/unreadable.ts';
import type { ConvergenceLevels, Draft } from '../api/types.ts';
import { readExamples, readStudyFile, writeStudyFile } from './study-files.ts';

function findKind(name: string, units: UnitSystem) {
  const found = studyKinds.find(({ kind }) => kind === name);
  if (!found) refuse('kind', `"${name}" is unknown. Use ${studyKinds.map(({ kind }) => kind).join(', ')}.`);
  if (!found.unitSystems.includes(units)) refuse('units', `a ${name} study takes ${found.unitSystems.join(', ')}.`);
  return found;
}

const asRheometry = (study: Draft) => parseStudy(study) as RheometryStudy;

const machineWith = (calibration?: Calibration) => thisMachine(undefined, calibration);

export const tasks = {
  readCalibration,
  async calibrate(settings: string) {
    const calibration = await measureMachine();
    return { calibration, failure: keepCalibration(settings, calibration) };
  },
  describe(examples: string, calibration?: Calibration) {
    const machine = machineWith(calibration);
    return {
      machine,
      kinds: studyKinds.map(({ kind, label, description, unitSystems }) => ({ kind, label, description, unitSystems })),
      examples: [...readExamples(examples)].map(
        ([
          id,
          {
            typed: { draft },
            form,
            held,
          },
        ]) => ({
          id,
          draft,
          files: held && { form, held },
          seconds: checkStudy(draft, machine, { path: '', confined: true, held }).estimate?.seconds ?? null,
        }),
      ),
    };
  },
  suites: () => suites.map(described),

  form: (kind: string, units: UnitSystem) => describeForm(findKind(kind, units).kind, units),
  blank: (kind: string, units: UnitSystem) => findKind(kind, units).blank(units),
  identify: (draft: Draft) => void identify(draft),
  readStudy: (fileName: string, base64: string) => readStudyFile(fileName, Buffer.from(base64, 'base64')),
  writeStudy: writeStudyFile,
  check: (draft: Draft, folder: StudyFolder, finished?: string[], calibration?: Calibration) =>
    checkStudy(draft, machineWith(calibration), folder, undefined, finished),
  accuracyOptions: (draft: Draft, folder: StudyFolder, calibration?: Calibration) =>
    accuracyOptions(draft, machineWith(calibration), folder),

  previewDevice,
  importDevice(fileName: string, base64: string, layers?: string[]) {
    try {
      return importDevice(Buffer.from(base64, 'base64'), fileName, layers);
    } catch (error) {
      if (error instanceof Unreadable)
        throw new Error(`${fileName} cannot be imported. ${error.message}`, { cause: error });
      throw error;
    }
  },
  /** Its files are the run's own. */
  async convergenceStudy(out: string, levels: ConvergenceLevels) {
    const { study } = await planConvergence(out, levels, thisMachine());
    return { study, form: formOf(study) };
  },
  async convergenceCost(out: string, levels: ConvergenceLevels, calibration?: Calibration) {
    const { seconds, caution } = await planConvergence(out, levels, machineWith(calibration));
    return { seconds, caution };
  },

  /** Refuses a study that cannot run. */
  order(study: Draft, folder: StudyFolder) {
    requireRunnable(study, thisMachine(), folder);
    return orderOf(study, folder);
  },
  planSweep(study: Draft, folder: StudyFolder, cores: number, numerics?: number) {
    const { estimate } = requireRunnable(study, thisMachine(), folder, numerics);
    return { ...planSweep(study, folder, numerics), leastThreads: threadsPerPoint(estimate, cores) };
  },
  planExtension,
  asRun,
  /** A run whose folder cannot be read gets one that no study has. */
  fingerprintsAsRun: (runs: (RunOrder & { out: string })[], folder: StudyFolder) =>
    runs.map(({ study, numerics, out }) => {
      try {
        return fingerprintIn(asRun(study, numerics, out, folder), numerics);
      } catch (error) {
        if (error instanceof Refusal) return '';
        throw error;
      }
    }),
  splitEnsemble,
  mergeParts,

  requireReadable(fileName: string, base64: string) {
    try {
      readImport(Buffer.from(base64, 'base64'), fileName);
    } catch (error) {
      if (error instanceof Unreadable)
        throw new Error(`${fileName} cannot be imported. ${error.message}`, { cause: error });
      throw error;
    }
  },
  preview: (source: TableSource, folder: StudyFolder) => previewOf(source, new StudyFiles(folder)),
  points: (source: TableSource & { x: number; y: number }, folder: StudyFolder) =>
    pointsOf(source, source, new StudyFiles(folder)),
  exportRun,
  async pdf(pages: string[], title: string) {
    const { pdfOfPages } = await import('../../engine/run/export/pdf.ts');
    const { bytes, warning } = await pdfOfPages(pages, title);
    return { base64: Buffer.from(bytes).toString('base64'), warning };
  },

  fittedFluid(study: Draft, record?: RunRecord) {
    const { fit, units } = asRheometry(study);
    if (!fit || record?.status !== 'finished') throw new Error('Only a fit that has finished gives a fluid.');
    return { units, keys: { ...fittedFluid(fit, record.summary, record.figures) } };
  },
  flowIn(
    name: string,
    units: 'reduced' | 'physical',
    { solventViscosity, modes }: Draft,
    flow: keyof typeof suitedStudies,
  ): Draft {
    const { fluid } = asRheometry({ coilflow: 1, kind: 'rheometry', units, fluid: { solventViscosity, modes } });
    if (!fluid?.modes.length)
      throw new Error(`${name} has no polymer modes. Start from an example, and give it this material.`);
    return { ...suitedStudies[flow](fluid, name, units) };
  },
};
