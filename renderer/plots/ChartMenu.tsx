import { Menu, MenuDivider, MenuItem } from '@blueprintjs/core';
import type { ChartModel } from '../../engine/display/chart-model.ts';
import { chartSvg } from '../../engine/display/chart-svg.ts';
import { withoutHidden, type Chart } from '../../engine/display/chart.ts';
import { chartCsv } from '../../engine/display/spreadsheet.ts';
import { baseName } from '../data/table-source.ts';
import { rasterise } from '../export/images.ts';
import { saveAs } from '../export/save-as.ts';
import { attempt } from '../state/toasts.ts';
import type { ChangeSettings, ChartSettings } from './chart-settings.ts';
import { askForFormula } from './FormulaDialog.tsx';
import { askForMeasured } from './MeasuredDialog.tsx';

interface ChartMenuProps {
  chart: Chart;
  model: ChartModel;
  /** Says whose chart it is in the names of its files. */
  origin: string[];
  settings: ChartSettings;
  change: ChangeSettings;
}

/** Times the figure's size: 2560 pixels, or 8.5 inches at 300 an inch. */
const PNG_SCALE = 4;

export function ChartMenu({ chart, model, origin, settings, change }: ChartMenuProps) {
  const { formulas, hidden, measured } = settings;
  const item = (icon: Parameters<typeof MenuItem>[0]['icon'], text: string, action: () => unknown) => (
    <MenuItem key={text} icon={icon} text={text} onClick={() => attempt(action)} />
  );
  const figure = () => chartSvg(chart.title, model);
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
      {item('export', 'Export as SVG', () => saveAs(name, 'svg', figure()))}
      {item('media', 'Export as PNG', async () => saveAs(name, 'png', await rasterise(figure(), PNG_SCALE)))}
      {item('th', 'Export its data as CSV', () => saveAs(name, 'csv', chartCsv(withoutHidden(chart, hidden))))}
    </Menu>
  );
}
