import { Button, Menu, MenuDivider, MenuItem } from '@blueprintjs/core';
import { pngOf } from '../../export/images.ts';
import { pdfOf } from '../../export/pdf.ts';
import { saveAs } from '../../export/save-as.ts';
import { addViewToFigure } from '../../figures/add-to-figure.tsx';
import type { Size } from '../../plots/use-size.ts';
import { MenuButton } from '../../shell/MenuButton.tsx';
import { attempt } from '../../state/toasts.ts';
import { colouredQuantity } from '../fields/catalogue.ts';
import { frameOf } from '../view/frames.ts';
import { shownLayers, stagingOf } from '../view/staging.ts';
import { film, useFilming } from './filming.ts';
import type { Shot } from './photograph.ts';
import { imageOf, svgOf } from './stills.ts';

/** In pixels. */
const WIDTHS = [2000, 4000];
/** In CSS pixels. The writing on a lower view would crowd its picture, so that is exported as if it were this high. */
const LEAST_HEIGHT = 300;

function enlarged({ width, height }: Size): Size {
  const factor = Math.max(1, LEAST_HEIGHT / Math.max(1, height));
  return { width: Math.round(factor * width), height: Math.round(factor * height) };
}

/** What is shown first, in a few words for the name of a file. */
function subjectOf({ view, sources: { run } }: Shot): string {
  const layer = shownLayers(view, stagingOf(view, run.scene)).at(0);
  const quantity = layer && colouredQuantity(layer.colouring, run.scene);
  const component = quantity && quantity.component !== 'magnitude' ? quantity.field.components[quantity.component] : '';
  return [quantity?.field.name, component, layer?.type ?? 'view'].filter(Boolean).join(' ');
}

/** Images of one view or of several side by side, and movies of one. `origin` says whose, in the names of files. */
export function ExportMenu({ origin, shots: onScreen }: { origin: string[]; shots: Shot[] }) {
  const [{ run }, isSingle] = [onScreen[0].sources, onScreen.length === 1];
  const filming = useFilming((all) => all[run.id]);
  if (filming)
    return <Button icon="stop" text={`Filming ${filming.frame + 1} of ${filming.count}`} onClick={filming.stop} />;

  const shots = onScreen.map((shot) => ({ ...shot, size: enlarged(shot.size) }));
  const [[shot], count] = [shots, run.timeline.frames.length];
  const name = [...origin, subjectOf(shot)];
  const ofFrame = [...name, `frame ${(frameOf(shot.view.frame, count) ?? 0) + 1}`];
  const exportImage = async (pixels: number) => saveAs(ofFrame, 'png', await pngOf(await imageOf(shots, pixels)));
  const svg = () => svgOf(shots);
  const item = (
    icon: Parameters<typeof MenuItem>[0]['icon'],
    text: string,
    action: () => unknown,
    disabled = false,
  ) => <MenuItem key={text} icon={icon} text={text} disabled={disabled} onClick={() => attempt(action)} />;
  const menu = (
    <Menu>
      {WIDTHS.map((width) => item('media', `Image, ${width} pixels wide`, () => exportImage(width)))}
      {item('document', 'PDF', async () => saveAs(ofFrame, 'pdf', await pdfOf(await svg())))}
      {item('export', 'SVG', async () => saveAs(ofFrame, 'svg', await svg()))}
      {item('video', 'Movie of all frames', () => film(run.id, shot, name, origin.join(', ')), count < 2 || !isSingle)}
      <MenuDivider />
      {item('add-to-artifact', 'Add to a figure…', () => addViewToFigure(run.id, shot.view), !isSingle)}
    </Menu>
  );
  return <MenuButton icon="camera" aria-label="Export the view" disabled={count === 0} menu={menu} />;
}
