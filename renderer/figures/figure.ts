/** A figure as the project keeps it. Its panels name their runs, and hold none of their results. */
import * as z from 'zod';

export const FIGURE_VERSION = 1;

/** The least and the most of each number of a layout. */
export const limits = {
  width: [30, 400],
  rowHeight: [15, 300],
  fontSize: [5, 18],
  columns: [1, 4],
  dpi: [72, 1200],
} as const;

const within = ([least, most]: readonly [number, number]) => z.number().min(least).max(most);

/** `name` is what it was called when the panel was added, for when it has gone. */
const source = z.object({ id: z.string(), name: z.string() });
export type Source = z.infer<typeof source>;

const content = z.discriminatedUnion('type', [
  z.object({ type: z.literal('plot'), run: source, plot: z.string() }),
  z.object({ type: z.literal('overlay'), runs: z.array(source).min(1), chart: z.string() }),
  z.object({ type: z.literal('sweep'), sweep: source, result: z.string(), along: z.int().nonnegative() }),
  z.object({ type: z.literal('view'), run: source, view: z.unknown().optional(), scaleBar: z.boolean() }),
]);
export type PanelContent = z.infer<typeof content>;

/** `span` counts columns. */
const panel = z.object({ id: z.string(), span: z.int().min(1), content });
export type Panel = z.infer<typeof panel>;

/** `basis` is the generated text from which the user began. */
const editedText = z.object({ text: z.string(), basis: z.string() });
export type EditedText = z.infer<typeof editedText>;

export const figureSchema = z.object({
  version: z.literal(FIGURE_VERSION),
  name: z.string(),
  /** ISO 8601. */
  createdAt: z.string(),
  /** In millimetres. */
  width: within(limits.width),
  /** In millimetres. Absent while it follows the width of a column. */
  rowHeight: within(limits.rowHeight).optional(),
  /** In points. */
  fontSize: within(limits.fontSize),
  columns: within(limits.columns).int(),
  dpi: within(limits.dpi),
  panels: z.array(panel),
  /** Each is absent while it is generated. */
  caption: editedText.optional(),
  methods: editedText.optional(),
});
export type Figure = z.infer<typeof figureSchema>;

export const blankFigure = (name: string): Figure => ({
  version: FIGURE_VERSION,
  name,
  createdAt: new Date().toISOString(),
  width: 170,
  fontSize: 8,
  columns: 2,
  dpi: 300,
  panels: [],
});

export const MOST_PANELS = 26;

export const sourcesOf = (shown: PanelContent): Source[] =>
  shown.type === 'overlay' ? shown.runs : [shown.type === 'sweep' ? shown.sweep : shown.run];

/** With no more columns than its panels fill. */
export function layoutOf(figure: Figure): Figure {
  const filled = figure.panels.reduce((sum, { span }) => sum + span, 0);
  return { ...figure, columns: Math.min(figure.columns, Math.max(1, filled)) };
}

/** No screen shows more of a view. */
export const previewDpi = ({ dpi }: Figure): number => Math.min(dpi, 300);
