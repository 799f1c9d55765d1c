import { Button, Menu, MenuItem } from '@blueprintjs/core';
import { pngOf } from '../export/images.ts';
import { saveAs } from '../export/save-as.ts';
import type { Size } from '../plots/use-size.ts';
import { MenuButton } from '../shell/MenuButton.tsx';
import { attempt } from '../state/toasts.ts';
import { displayOf, subjectOf } from './display.ts';
import { film, useFilming } from './filming.ts';
import { photograph, type Shot } from './photograph.tsx';
import { frameOf } from './view-state.ts';

interface ExportMenuProps {
  /** Of the run. */
  id: string;
  /** Says which run it is, in the names of files. */
  origin: string[];
  shot: Shot;
}

/** In pixels. */
const WIDTHS = [2000, 4000];
/** In CSS pixels. The writing on a lower view would crowd its picture, so that is exported as if it were this high. */
const LEAST_HEIGHT = 300;

function enlarged({ width, height }: Size): Size {
  const factor = Math.max(1, LEAST_HEIGHT / Math.max(1, height));
  return { width: Math.round(factor * width), height: Math.round(factor * height) };
}

/** Images and movies of the view as it stands. */
export function ExportMenu({ id, origin, shot: onScreen }: ExportMenuProps) {
  const filming = useFilming((all) => all[id]);
  if (filming)
    return <Button icon="stop" text={`Filming ${filming.frame + 1} of ${filming.count}`} onClick={filming.stop} />;

  const shot = { ...onScreen, size: enlarged(onScreen.size) };
  const { record, scene, view } = shot;
  const index = frameOf(view, record.frames.length) ?? 0;
  const name = [...origin, subjectOf(displayOf(view, scene))];
  const exportImage = async (width: number) =>
    saveAs([...name, `frame ${index + 1}`], 'png', await pngOf(await photograph(shot, index, width)));
  const menu = (
    <Menu>
      {WIDTHS.map((width) => (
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
        onClick={() => attempt(() => film(id, shot, name, origin.join(', ')))}
      />
    </Menu>
  );
  return <MenuButton icon="camera" aria-label="Export the view" disabled={record.frames.length === 0} menu={menu} />;
}
