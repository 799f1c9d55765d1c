import { Button, Menu, MenuItem } from '@blueprintjs/core';
import { useEffect, useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { formatQuantity } from '../../engine/display/numbers.ts';
import type { RunRecord, Scene } from '../../engine/study/run-record.ts';
import { pngOf } from '../export/images.ts';
import { saveAs } from '../export/save-as.ts';
import { viewOnScreen } from '../export/view-on-screen.ts';
import { MenuButton } from '../shell/MenuButton.tsx';
import { attempt } from '../state/toasts.ts';
import { notesOn } from './picture-notes.ts';
import type { Picture } from './picture.ts';
import { stillOf, stillWidth } from './still.ts';
import type { Painting } from './use-painter.ts';

interface ExportMenuProps extends Pick<Painting, 'photograph'> {
  id: string;
  title: string;
  record: RunRecord;
  scene: Scene;
  surface: RefObject<HTMLElement | null>;
  /** Absent while the view is on its way to another. */
  shown?: Picture;
  failed: boolean;
  seek: (index: number) => void;
}

/** In pixels. */
const WIDTHS = { images: [2000, 4000], movie: 1280, report: 1400 };

class Stopped extends Error {}

/** Waits until the view has settled, on this frame if one is named, and takes its picture. */
async function capture(latest: () => ExportMenuProps, width: number, index?: number): Promise<HTMLCanvasElement> {
  if (index !== undefined) latest().seek(index);
  for (;;) {
    const { shown, failed, photograph, surface, scene, record } = latest();
    if (failed || !surface.current) throw new Error('The view could not be drawn, so it was not exported.');
    if (shown?.frame && shown.frame.index === (index ?? shown.frame.index)) {
      const resolution = width / stillWidth(shown);
      const time = record.time > 0 ? [`t = ${formatQuantity(shown.frame.time, record.timeUnit)}`] : [];
      const notes = [...time, ...notesOn(shown, scene, record.timeUnit).map(({ text }) => text)];
      const overlay = surface.current.parentElement?.querySelector('.viewer-annotations') ?? null;
      return stillOf(shown, await photograph(shown, resolution), resolution, overlay, notes);
    }
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/** Images and movies of the view as it stands. */
export function ExportMenu(props: ExportMenuProps) {
  const { id, title, record } = props;
  const current = useRef(props);
  useLayoutEffect(() => {
    current.current = props;
  });
  const hasFrames = record.frames.length > 0;
  useEffect(() => {
    if (hasFrames) viewOnScreen.set(id, () => capture(() => current.current, WIDTHS.report));
    return () => void viewOnScreen.delete(id);
  }, [id, hasFrames]);
  const [filming, setFilming] = useState<{ frame: number; stop: AbortController }>();

  async function exportMovie() {
    const stop = new AbortController();
    const frameAt = (frame: number) => {
      if (stop.signal.aborted) throw new Stopped();
      setFilming({ frame, stop });
      return capture(() => current.current, WIDTHS.movie, frame);
    };
    try {
      const { extension, content } = await (
        await import('../export/movie.ts')
      ).encodeMovie(record.frames.length, frameAt);
      saveAs(title, extension, content);
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    } finally {
      setFilming(undefined);
    }
  }
  const exportImage = async (width: number) =>
    saveAs(title, 'png', await pngOf(await capture(() => current.current, width)));

  if (filming)
    return (
      <Button
        icon="stop"
        text={`Filming ${filming.frame + 1} of ${record.frames.length}`}
        onClick={() => filming.stop.abort()}
      />
    );
  const menu = (
    <Menu>
      {WIDTHS.images.map((width) => (
        <MenuItem
          key={width}
          icon="media"
          text={`Image, ${width} pixels wide`}
          onClick={() => attempt(() => exportImage(width))}
        />
      ))}
      <MenuItem
        icon="video"
        text="Movie of all frames"
        disabled={record.frames.length < 2}
        onClick={() => attempt(exportMovie)}
      />
    </Menu>
  );
  return <MenuButton icon="camera" aria-label="Export the view" disabled={!hasFrames} menu={menu} />;
}
