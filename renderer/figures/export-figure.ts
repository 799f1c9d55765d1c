import { confirm } from '../dialogs/ConfirmDialog.tsx';
import { savePrint, type PrintFormat } from '../export/print.ts';
import { saveAs } from '../export/save-as.ts';
import { cancellable } from '../state/toasts.ts';
import { compose, methodsOf, type Composed } from './compose.ts';
import { previewDpi, type Figure } from './figure.ts';

/** From the runs as they are at this moment. Undefined if the user cancels. */
async function composeWhole(figure: Figure, dpi: number): Promise<(Composed & { svg: string }) | undefined> {
  const composed = await cancellable(`Drawing “${figure.name}”…`, async (signal) => {
    const drawn = await compose(figure, dpi);
    signal.throwIfAborted();
    return drawn;
  });
  if (!composed) return undefined;
  const { panels, svg, fault = 'The figure has no panels. Add one.' } = composed;
  const absences = panels.flatMap(({ letter, drawing }) =>
    'absence' in drawing ? `${letter} ${drawing.absence}` : [],
  );
  if (absences.length > 0) throw new Error(`The figure cannot be exported. ${absences.join(' ')}`);
  if (svg === undefined) throw new Error(fault);
  const body = 'A run in this figure has not finished, so the figure may yet change.';
  const isWanted =
    !panels.some(({ provisional }) => provisional) ||
    (await confirm({ title: 'Export provisional results?', body, verb: 'Export' }));
  return isWanted ? { ...composed, svg } : undefined;
}

export async function exportFigure(figure: Figure, format: PrintFormat): Promise<void> {
  const composed = await composeWhole(figure, figure.dpi);
  if (composed) await savePrint([figure.name], format, composed.svg, figure.dpi);
}

/** Asks before text that the user edited leaves the workbench, if the figure has changed since. */
export const confirmOutdated = (verb: string): Promise<boolean> =>
  confirm({
    title: `${verb} text that may be out of date?`,
    body: 'The figure or its runs have changed since you edited this text. The note beside it can bring it up to date.',
    verb,
  });

export async function exportWords(figure: Figure): Promise<void> {
  const composed = await composeWhole(figure, previewDpi(figure));
  if (!composed) return;
  const generated = { caption: composed.caption, methods: await methodsOf(composed.panels) };
  const parts = ['caption', 'methods'] as const;
  const isOutdated = parts.some((part) => figure[part] && figure[part].basis !== generated[part]);
  if (isOutdated && !(await confirmOutdated('Export'))) return;
  const [caption, methods] = parts.map((part) => figure[part]?.text ?? generated[part]);
  saveAs([figure.name, 'caption'], 'txt', `${figure.name}. ${caption}\n\nMethods\n\n${methods}\n`);
}
