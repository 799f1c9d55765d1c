import type { RunRecord } from '../study/run-record.ts';

const hasChains = ({ scene, frames }: RunRecord): boolean => Boolean(scene?.chains?.count) && frames.length > 0;

/** Whether wrapping can move any chain of a run. */
export const hasPeriodicChains = (record: RunRecord): boolean =>
  hasChains(record) && Boolean(record.scene?.periodic.includes(true));

/** What a run can be exported as, besides a report. Each is a folder of files. */
export const exportFormats = {
  csv: {
    label: 'Tables as CSV',
    help: 'The results and the data of every plot, with units.',
    needs: '',
    holdsChains: false,
    suits: () => true,
  },
  vtk: {
    label: 'VTK series',
    help: 'Fields and chains in time, for ParaView or VisIt.',
    needs: 'frames',
    holdsChains: true,
    suits: ({ frames }: RunRecord) => frames.length > 0,
  },
  xyz: {
    label: 'Extended XYZ',
    help: 'The beads in time, for OVITO, ASE or MDAnalysis.',
    holdsChains: true,
    needs: 'frames of chains',
    suits: hasChains,
  },
  lammps: {
    label: 'LAMMPS dump',
    help: 'The beads in time, and a data file with their bonds.',
    holdsChains: true,
    needs: 'frames of chains',
    suits: hasChains,
  },
};

export type ExportFormat = keyof typeof exportFormats;
export const exportFormatNames = Object.keys(exportFormats) as ExportFormat[];
