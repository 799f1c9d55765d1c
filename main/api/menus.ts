import type { MenuDescription } from './types.ts';

/** Drawn as the native menu by Electron, and as a menu bar by the renderer in a browser. */
export const menus: MenuDescription[] = [
  {
    label: 'File',
    sections: [
      [
        { command: 'project.new', label: 'New project…', keys: 'CmdOrCtrl+Shift+N', browserKeys: 'Alt+Shift+N' },
        { command: 'project.open', label: 'Open project…', keys: 'CmdOrCtrl+O' },
      ],
      [
        { command: 'data.import', label: 'Import data…', keys: 'CmdOrCtrl+Shift+O' },
        { command: 'study.import', label: 'Import study…', keys: 'CmdOrCtrl+I' },
        { command: 'study.export', label: 'Export study…', keys: 'CmdOrCtrl+E' },
      ],
      [{ command: 'project.close', label: 'Close project' }],
    ],
  },
  {
    label: 'Edit',
    sections: [
      [
        { command: 'edit.undo', label: 'Undo', keys: 'CmdOrCtrl+Z' },
        { command: 'edit.redo', label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },
      ],
    ],
  },
  {
    label: 'Study',
    sections: [
      [{ command: 'study.new', label: 'New study…', keys: 'CmdOrCtrl+N', browserKeys: 'Alt+N' }],
      [
        { command: 'study.rename', label: 'Rename…', keys: 'F2' },
        { command: 'study.duplicate', label: 'Duplicate', keys: 'CmdOrCtrl+D' },
      ],
      [{ command: 'study.delete', label: 'Delete study' }],
    ],
  },
  {
    label: 'Run',
    sections: [
      [
        { command: 'study.run', label: 'Run study', keys: 'CmdOrCtrl+Enter' },
        { command: 'study.submit', label: 'Run on the cluster…' },
        { command: 'run.cancel', label: 'Cancel run', keys: 'CmdOrCtrl+.' },
        { command: 'run.resume', label: 'Resume run', keys: 'CmdOrCtrl+Shift+Enter' },
        { command: 'run.extend', label: 'Extend run…' },
        { command: 'run.converge', label: 'Check convergence…' },
      ],
      [{ command: 'run.export', label: 'Export results…', keys: 'CmdOrCtrl+Shift+E' }],
      [{ command: 'run.delete', label: 'Delete run' }],
      [{ command: 'show.calibration', label: 'Calibrate forecasts…' }],
    ],
  },
  {
    label: 'View',
    sections: [
      [
        { command: 'show.welcome', label: 'Welcome and examples', keys: 'CmdOrCtrl+Shift+H' },
        { command: 'show.data', label: 'Data and materials' },
        { command: 'show.figures', label: 'Figures' },
        { command: 'show.history', label: 'History', keys: 'CmdOrCtrl+F' },
        { command: 'show.trash', label: 'Trash' },
      ],
      [
        { command: 'show.overview', label: 'Overview', keys: 'CmdOrCtrl+1' },
        { command: 'show.plots', label: 'Plots', keys: 'CmdOrCtrl+2' },
        { command: 'show.summary', label: 'Summary', keys: 'CmdOrCtrl+3' },
        { command: 'show.convergence', label: 'Convergence', keys: 'CmdOrCtrl+4' },
        { command: 'show.study', label: 'Study as run', keys: 'CmdOrCtrl+5' },
        { command: 'show.log', label: 'Log', keys: 'CmdOrCtrl+6' },
      ],
      [
        { command: 'theme.system', label: 'System theme' },
        { command: 'theme.light', label: 'Light theme' },
        { command: 'theme.dark', label: 'Dark theme' },
      ],
    ],
  },
  {
    label: 'Help',
    sections: [
      [
        { command: 'show.manual', label: 'Manual', keys: 'F1' },
        { command: 'show.about', label: 'Shortcuts and version', keys: 'Shift+F1' },
        { command: 'show.validation', label: 'Validation' },
      ],
    ],
  },
];
