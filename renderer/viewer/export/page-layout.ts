/** Where the scene, its colour bars and its notes go in an image. Lengths are CSS pixels. */
import { linesOf } from '../../../engine/display/markup.ts';
import type { Pair } from '../../../engine/physics/geometry/plane.ts';
import type { Size } from '../../plots/use-size.ts';
import { lengthPerPixel } from '../camera/camera.ts';
import type { Margins } from '../camera/flat-camera.ts';
import { type Lenses, lensesOf } from '../camera/lenses.ts';
import { inksOf } from '../colours/inks.ts';
import type { ColourScale, Note } from '../layers/contract.ts';
import { barsSvg, thicknessOf } from '../overlay/colour-bars.ts';
import { LETTER, LINE, text } from '../overlay/svg.ts';
import { clamp } from '../space/vectors.ts';
import type { Staging } from '../view/staging.ts';
import type { View } from '../view/view.ts';

export interface PageLayout {
  size: Size;
  lenses: Lenses;
  /** Of the scene. */
  corner: Pair;
  bars: { corner: Pair; length: number; isUpright: boolean };
  notesAt: Pair;
}

const [GAP, EDGE, LONGEST_BAR, SHORTEST_BAR] = [10, 8, 340, 120];

const noteLines = (notes: Note[], width: number): Note[] =>
  notes.flatMap(({ text: whole, kind }) =>
    linesOf(whole, (width - EDGE) / LETTER).map((line) => ({ text: line, kind })),
  );

function marginsFor({ showAxes, showBox }: View, { plane, space }: Staging): Margins {
  if (plane)
    return showAxes ? { left: 50, right: 10, top: EDGE, bottom: 42 } : { left: 4, right: 4, top: 4, bottom: 4 };
  const isLabelled = showBox && !space.scene.unbounded;
  return isLabelled ? { left: 36, right: 36, top: 14, bottom: 14 } : { left: 2, right: 2, top: 2, bottom: 2 };
}

/** The same part of the plane at the same scale, with nothing round it but its margins. */
function snug({ lens, flat }: Lenses, margins: Margins): Lenses {
  if (!flat) return { lens };
  const { width, height } = flat.frame;
  const size = { width: width + margins.left + margins.right, height: height + margins.top + margins.bottom };
  return {
    lens: { ...lens, size },
    flat: { ...flat, size, frame: { width, height, left: margins.left, top: margins.top } },
  };
}

const frameOf = ({ flat, lens }: Lenses) =>
  flat?.frame ?? { left: EDGE, top: EDGE, width: lens.size.width - 2 * EDGE, height: lens.size.height - 2 * EDGE };

/** Bars beside the scene or under it, with the notes above. It is as large as that takes. The bars and the notes keep within the `page`. */
function around(lenses: Lenses, scales: ColourScale[], notes: Note[], isUpright: boolean, page: Size): PageLayout {
  const [scene, frame] = [lenses.lens.size, frameOf(lenses)];
  const along = isUpright ? frame.height : frame.width;
  const most = isUpright ? page.height - LINE * noteLines(notes, page.width).length - 2 : page.width;
  const length = Math.min(most - 2 * EDGE, LONGEST_BAR * scales.length, Math.max(along, SHORTEST_BAR * scales.length));
  const thickness = scales.length > 0 ? GAP + thicknessOf(scales, length, isUpright) : 0;
  // A bar is centred on the frame. One that is longer than the scene has the scene in its own middle.
  const side = isUpright ? scene.height : scene.width;
  const reach = Math.max(side, scales.length > 0 ? length + 2 * EDGE : 0);
  const shift = (reach - side) / 2;
  const start = clamp(
    (isUpright ? frame.top : frame.left) + (along - length) / 2,
    EDGE - shift,
    reach - shift - EDGE - length,
  );
  const needed = isUpright ? scene.width + thickness : reach;
  const width = Math.max(
    needed,
    Math.min(page.width, EDGE + 1 + LETTER * Math.max(0, ...notes.map((note) => note.text.length))),
  );
  const left = (width - needed) / 2;
  const top = LINE * noteLines(notes, width).length + (notes.length > 0 ? 2 : 0);
  return {
    size: { width, height: top + (isUpright ? reach : scene.height + thickness) },
    lenses,
    corner: isUpright ? [left, top + shift] : [left + shift, top],
    bars: {
      corner: isUpright
        ? [left + scene.width + GAP / 2, top + shift + start]
        : [left + shift + start, top + scene.height + GAP / 2],
      length,
      isUpright,
    },
    notesAt: [4, 1],
  };
}

const isWide = ({ flat }: Lenses): boolean => flat !== undefined && flat.frame.width > 2.2 * flat.frame.height;

/** The scene as a viewport of this size shows it. */
export function asOnScreen(
  view: View,
  staging: Staging,
  viewport: Size,
  scales: ColourScale[],
  notes: Note[],
): PageLayout {
  const lenses = snug(lensesOf(view, staging, viewport), marginsFor(view, staging));
  return around(lenses, scales, notes, !isWide(lenses), { width: viewport.width, height: Infinity });
}

/** In the middle of a page of this size, with the bars wherever they leave the scene larger. */
export function fittedTo(view: View, staging: Staging, size: Size, scales: ColourScale[], notes: Note[]): PageLayout {
  const margins = marginsFor(view, staging);
  const fits = (layout: PageLayout) => layout.size.width <= size.width && layout.size.height <= size.height;
  const candidates = [true, false].map((isUpright) => {
    let room = size;
    let layout: PageLayout;
    // The bars and the notes take more room as the scene shrinks.
    for (let round = 0; ; round++) {
      layout = around(snug(lensesOf(view, staging, room, margins), margins), scales, notes, isUpright, size);
      const scene = layout.lenses.lens.size;
      if (fits(layout) || round === 4) return layout;
      const [width, height] = (['width', 'height'] as const).map((side) =>
        layout.size[side] > size[side]
          ? Math.floor(Math.max(40, scene[side] - (layout.size[side] - size[side])))
          : room[side],
      );
      room = { width, height };
    }
  });
  const scaleOf = ({ lenses: { flat, lens } }: PageLayout) =>
    flat ? flat.frame.width * flat.frame.height : 1 / lengthPerPixel(lens);
  const [upright, lying] = candidates;
  const best = fits(lying) && (!fits(upright) || scaleOf(lying) > 1.1 * scaleOf(upright)) ? lying : upright;
  if (!fits(best))
    throw new Error('This panel is too small for its colour bars and notes. Make it larger, or the writing smaller.');
  const [right, down] = [(size.width - best.size.width) / 2, (size.height - best.size.height) / 2];
  const shifted = ([x, y]: Pair): Pair => [x + right, y + down];
  return {
    ...best,
    corner: shifted(best.corner),
    bars: { ...best.bars, corner: shifted(best.bars.corner) },
    notesAt: shifted(best.notesAt),
  };
}

/** The bars and the notes. */
export function marginalia(
  { size, bars, notesAt }: PageLayout,
  scales: ColourScale[],
  notes: Note[],
  dark: boolean,
): string {
  const inks = inksOf(dark);
  const lines = noteLines(notes, size.width).map(({ text: line, kind }, n) =>
    text(line, [notesAt[0], notesAt[1] + LINE * (n + 0.5)], { fill: kind === 'warning' ? inks.warning : inks.text }),
  );
  return barsSvg(scales, bars.corner, bars.length, bars.isUpright, dark) + lines.join('');
}
