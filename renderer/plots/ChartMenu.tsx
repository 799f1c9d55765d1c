import { Menu, MenuDivider, MenuItem } from '@blueprintjs/core';
import type { ChartModel } from '../../engine/display/chart-model.ts';
import { chartSvg } from '../../engine/display/chart-svg.ts';
import { withoutHidden } from '../../engine/display/chart.ts';
import { chartCsv } from '../../engine/display/spreadsheet.ts';
import { baseName } from '../data/table-source.ts';
import { printFormats, savePrint } from '../export/print.ts';
import { saveAs } from '../export/save-as.ts';
import { addToFigure } from '../figures/add-to-figure.tsx';
import type { PanelContent } from '../figures/figure.ts';
import { attempt } from '../state/toasts.ts';
import type { ChangeSettings, ChartSettings } from './chart-settings.ts';
import { askForFormula } from './FormulaDialog.tsx';
import { askForMeasured } from './MeasuredDialog.tsx';
import { editPlot } from './PlotDialog.tsx';
import type { ShownChart } from './shown-chart.ts';

interface ChartMenuProps {
  shown: ShownChart;
  model: ChartModel;
  /** Says whose chart it is in the names of its files. */
  origin: string[];
  settings: ChartSettings;
  change: ChangeSettings;
  panel?: () => PanelContent;
}

/** Which makes it 2560 pixels wide. */
const PNG_DPI = 384;

const formatIcons = { pdf: 'document', svg: 'export', png: 'media' } as const;

export function ChartMenu({ shown, model, origin, settings, change, panel }: ChartMenuProps) {
  const [{ chart }, { formulas, measured }] = [shown, settings];
  const item = (icon: Parameters<typeof MenuItem>[0]['icon'], text: string, action: () => unknown) => (
    <MenuItem key={text} icon={icon} text={text} onClick={() => attempt(action)} />
  );
  const name = [...origin, chart.title];
  async function addFormula() {
    const text = await askForFormula(chart);
    if (text) change({ formulas: [...new Set([...formulas, text])] });
  }
  async function addMeasured() {
    const points = await askForMeasured(chart);
    if (points)
      change({ measured: [...measured.filter((other) => JSON.stringify(other) !== JSON.stringify(points)), points] });
  }
  return (
    <Menu>
      {item('edit', 'Edit the plot…', () => editPlot(shown))}
      {item(chart.x.log ? 'tick' : 'blank', 'Logarithmic x', () => change({ xLog: !chart.x.log }))}
      {item(chart.y.log ? 'tick' : 'blank', 'Logarithmic y', () => change({ yLog: !chart.y.log }))}
      <MenuDivider />
      {item('function', 'Overlay a theory…', addFormula)}
      {formulas.map((text) =>
        item('small-cross', `Remove ${text}`, () => change({ formulas: formulas.filter((other) => other !== text) })),
      )}
      {item('scatter-plot', 'Overlay measured points…', addMeasured)}
      {measured.map((points) =>
        item('small-cross', `Remove column ${points.y + 1} of ${baseName(points.file)}`, () =>
          change({ measured: measured.filter((other) => other !== points) }),
        ),
      )}
      <MenuDivider />
      {panel && item('add-to-artifact', 'Add to a figure…', () => addToFigure(panel()))}
      {printFormats.map((format) =>
        item(formatIcons[format], `Export as ${format.toUpperCase()}`, () =>
          savePrint(name, format, chartSvg(chart.title, model), PNG_DPI),
        ),
      )}
      {item('th', 'Export its data as CSV', () => saveAs(name, 'csv', chartCsv(withoutHidden(chart))))}
    </Menu>
  );
}
