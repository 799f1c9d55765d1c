import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export interface Places {
  /** Holds settings.json, calibrations, and the results of validation. */
  settings: string;
  /** Where new projects go by default. */
  projects: string;
  examples: string;
  /** The words that start `coilflow` on a node of a cluster. */
  command: string[];
}

function configurationFolder(): string {
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Coilflow');
  if (process.platform === 'win32') return join(process.env.APPDATA || join(homedir(), 'AppData/Roaming'), 'Coilflow');
  return join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'coilflow');
}

export const settingsFolder = (): string => resolve(process.env.COILFLOW_HOME || configurationFolder());

/** Then a calibration is neither read nor made unasked. */
export const isCalibrationOff = (): boolean => process.env.COILFLOW_CALIBRATION === 'off';

/** The system's usual places, or one folder named by COILFLOW_HOME. `dist` is the folder of the bundles. */
export function usualPlaces(dist: string): Places {
  const examples = join(dist, '../assets/examples');
  // The desktop app cannot run as Node, so it relies on an installed command line.
  const command = process.versions.electron ? ['coilflow'] : [process.execPath, join(dist, 'cli.cjs')];
  const home = process.env.COILFLOW_HOME;
  if (home) return { settings: settingsFolder(), projects: resolve(home, 'projects'), examples, command };
  const documents = join(homedir(), 'Documents');
  const projects = join(existsSync(documents) ? documents : homedir(), 'Coilflow');
  return { settings: settingsFolder(), projects, examples, command };
}
