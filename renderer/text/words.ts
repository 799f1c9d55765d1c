import type { UnitSystem } from '../../engine/study/unit-labels.ts';

export { studyName } from '../../engine/display/names.ts';

export const runName = ({ name, number }: { name: string; number: number }): string => name || `Run ${number}`;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

export const capitalised = (text: string): string => text.replace(/^[a-z](?![A-Z_])/, (first) => first.toUpperCase());

/** The engine words a problem to follow the name of its field: "is missing", or "the bead is too large". */
export const asSentence = (subject: string, message: string): string =>
  /^(is|are|has|must|cannot|needs) /.test(message) ? `${subject} ${message}` : capitalised(message);

export const unitSystemWords: Record<UnitSystem, { label: string; help: string }> = {
  reduced: {
    label: 'Reduced units',
    help: 'Plain numbers: in the spring’s own scales for chains, and any consistent units for a continuum.',
  },
  physical: { label: 'Physical units', help: 'Values with their units, such as 43.3 cP. Results are in SI.' },
  lattice: { label: 'Lattice units', help: 'Plain numbers, with the cell size and the time step equal to 1.' },
};
