import { Button, ButtonGroup, InputGroup, Popover } from '@blueprintjs/core';
import { useState } from 'react';
import type { Values } from '../../engine/editing/values.ts';
import { attempt } from '../state/toasts.ts';
import { takeStep } from '../state/undo.ts';
import { redrawn } from './edits.ts';
import { type Tool, TOOLS } from './gestures.ts';
import { askForImport } from './ImportDialog.tsx';
import { cursorOf, KEYS } from './keys.ts';
import { askForTemplate } from './TemplateDialog.tsx';
import { typedPlace } from './typed-place.ts';
import type { Sketch } from './use-sketch.ts';
import { zoomed } from './view.ts';

const keyTable = (
  <table className="sketch-keys">
    <tbody>
      {KEYS.map(([keys, does]) => (
        <tr key={keys}>
          <th>{keys}</th>
          <td>{does}</td>
        </tr>
      ))}
    </tbody>
  </table>
);

const iconButton = (label: string) => ({ title: label, 'aria-label': label });

export function Toolbar({ sketch }: { sketch: Sketch }) {
  const { tool, view, snaps, stored, unit } = sketch;
  const replace = (asked: Promise<Values | undefined>) =>
    attempt(() => asked.then((drawing) => drawing && sketch.restart(redrawn(stored, drawing))));
  return (
    <div className="sketch-toolbar" role="toolbar" aria-label="Sketch">
      <ButtonGroup size="small">
        {(Object.keys(TOOLS) as Tool[]).map((name) => {
          const { icon, label, key } = TOOLS[name];
          return (
            <Button
              key={name}
              icon={icon}
              text={label}
              title={`${label} (${key})`}
              active={name === tool}
              aria-pressed={name === tool}
              onClick={() => sketch.pick(name)}
            />
          );
        })}
      </ButtonGroup>
      <ButtonGroup size="small">
        <Button text="Template…" onClick={() => replace(askForTemplate(unit !== undefined, stored))} />
        <Button
          text="Import…"
          title="A DXF or SVG drawing, or an STL fluid volume"
          onClick={() => replace(askForImport(unit !== undefined))}
        />
      </ButtonGroup>
      <ButtonGroup size="small" variant="minimal">
        <Button icon="undo" {...iconButton('Undo')} onClick={() => attempt(() => takeStep('undo'))} />
        <Button icon="redo" {...iconButton('Redo')} onClick={() => attempt(() => takeStep('redo'))} />
        <Button
          icon="grid"
          {...iconButton('Snap to the grid and to points; Alt lets go')}
          active={snaps}
          aria-pressed={snaps}
          onClick={() => sketch.setSnaps(!snaps)}
        />
        <Button icon="zoom-in" {...iconButton('Zoom in')} onClick={() => sketch.setView(zoomed(view, 1.5))} />
        <Button icon="zoom-out" {...iconButton('Zoom out')} onClick={() => sketch.setView(zoomed(view, 1 / 1.5))} />
        <Button icon="zoom-to-fit" {...iconButton('Fit the drawing')} onClick={() => sketch.setView(undefined)} />
        <Button
          icon="eraser"
          {...iconButton('Clear the drawing')}
          onClick={() => sketch.restart(redrawn(stored, { outline: [] }))}
        />
        <Popover content={keyTable} placement="bottom-end">
          <Button icon="key-command" {...iconButton('Keys')} />
        </Popover>
      </ButtonGroup>
    </div>
  );
}

/** Takes a point as it is typed, in place of a click. */
export function PointEntry({ sketch }: { sketch: Sketch }) {
  const [[text, setText], [fault, setFault]] = [useState(''), useState<string>()];
  function enter(): void {
    const place = typedPlace(text, sketch.unit, sketch.placed.at(-1), cursorOf(sketch));
    if (typeof place === 'string') return setFault(place);
    sketch.act(place, true);
    setText('');
  }
  return (
    <div className="sketch-entry">
      <InputGroup
        size="small"
        data-sketch="entry"
        aria-label="Type a point"
        aria-invalid={fault !== undefined}
        intent={fault ? 'danger' : 'none'}
        autoComplete="off"
        placeholder={`x, y   or   @dx, dy   or   length < angle${sketch.unit ? `   (${sketch.unit}, or with units)` : ''}`}
        value={text}
        onValueChange={(next) => {
          setText(next);
          setFault(undefined);
        }}
        onKeyDown={({ key, currentTarget }) => {
          if (key === 'Enter' && text.trim() !== '') return enter();
          if (key !== 'Escape' && key !== 'Enter') return;
          currentTarget.closest('.sketch')?.querySelector<SVGElement>('.sketch-canvas')?.focus();
          sketch.pick('select');
        }}
      />
      {fault && <p role="alert">{fault}</p>}
    </div>
  );
}
