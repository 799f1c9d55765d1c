/** A device in a form: its sketch, the fields of what is selected, its depth, and all its lists folded away. */
import { Button, Icon, SegmentedControl } from '@blueprintjs/core';
import { use, useMemo, useRef, useState } from 'react';
import { isWithin, type Remark } from '../../engine/editing/outline.ts';
import { asList, asValues, childPath, type Values, withKey } from '../../engine/editing/values.ts';
import type { GroupNode } from '../../engine/study/form.ts';
import { DraftContext, type FieldProps, FormContext } from '../forms/context.ts';
import { Fields } from '../forms/Fields.tsx';
import { callUntil } from '../host/host.ts';
import { useLoaded } from '../host/use-loaded.ts';
import { useSize } from '../plots/use-size.ts';
import { asSentence } from '../text/words.ts';
import { Canvas } from './Canvas.tsx';
import { Fluid, Grid, lengthText, Marks, Solids } from './Drawing.tsx';
import { OUTLINE, type Selection } from './figure.ts';
import { TOOLS } from './gestures.ts';
import { entryOf, Inspector, titleOf } from './Inspector.tsx';
import { type Shade, Shading, ShadingKey, SHADINGS } from './Shading.tsx';
import './sketch.css';
import { PointEntry, Toolbar } from './Toolbar.tsx';
import { type Sketch, useSketch } from './use-sketch.ts';
import { gridStep } from './view.ts';

/** In pixels, and in milliseconds after the last change. */
const [HEIGHT, PREVIEW_DELAY] = [380, 250];

function usePreview({ coilflow, kind, units, fluid, geometry }: Values) {
  const asked = kind === 'continuum' ? JSON.stringify({ coilflow, kind, units, fluid, geometry }) : undefined;
  const { value } = useLoaded(
    async (signal) => ({
      asked,
      preview: asked ? await callUntil(signal, 'device.preview', { draft: JSON.parse(asked) }) : null,
    }),
    asked,
    PREVIEW_DELAY,
  );
  return { preview: value?.preview, isStale: value?.asked !== asked };
}

/** What a problem of one of the lists is about. */
function selectionOf({ stored }: Sketch, within: string): Selection | undefined {
  const [list, place] = within.split('.');
  const [index, entry] = [Number(place), asValues(asList(stored[list])[Number(place)])];
  if (place === undefined) return undefined;
  if (list === 'holes' || list === 'lines') return { kind: list === 'holes' ? 'hole' : 'line', index };
  if (list === 'outline' || list === 'corners')
    return { kind: 'point', loop: OUTLINE, index: list === 'outline' ? index : Number(entry.point) - 1 };
  return { kind: 'edge', loop: OUTLINE, index: Number(entry.edge) - 1 };
}

const MOST_REMARKS = 4;

/** Those whose fields are folded away. Each leads to what it is about. */
function Remarks({ sketch, path, remarks }: { sketch: Sketch; path: string; remarks: Remark[] }) {
  return remarks.slice(0, MOST_REMARKS).map(({ severity, field, trail, message, path: exact }) => (
    <div key={exact + message} data-field={field}>
      <button
        type="button"
        className="remark"
        data-severity={severity}
        onClick={() => sketch.select(selectionOf(sketch, exact.slice(path.length + 1)))}
      >
        <Icon icon={severity === 'error' ? 'error' : 'warning-sign'} size={13} />
        <span>{asSentence(trail.slice(1).join(' › '), message)}</span>
      </button>
    </div>
  ));
}

/** Takes the depth as the span, and gives a fluid with a memory or with inertia the time that it then needs. */
function RunIn3d({ path, device }: { path: string; device: Values }) {
  const { draft, onChange } = use(DraftContext);
  const { modes, density } = asValues(draft.fluid);
  const needsTime = draft.time === undefined && (asList(modes).length > 0 || density !== undefined);
  const change = () =>
    onChange({
      ...draft,
      [path]: { ...withKey(device, 'depth', undefined), span: device.depth },
      ...(needsTime && { time: { duration: 'auto' } }),
    });
  return (
    <Button className="sketch-3d" size="small" icon="cube" text="Run in 3D, with floor and lid" onClick={change} />
  );
}

export function Sketcher({ node, path, value, onChange }: FieldProps<GroupNode>) {
  const [{ units, remarks }, { draft }, frame] = [use(FormContext), use(DraftContext), useRef<HTMLDivElement>(null)];
  const device = useMemo(() => asValues(value), [value]);
  const sketch = useSketch(device, onChange, units === 'physical', [Math.max(200, useSize(frame).width), HEIGHT]);
  const [{ preview, isStale }, [wanted, setShade], [showsLists, setShowsLists]] = [
    usePreview(draft),
    useState<Shade>('weissenberg'),
    useState(false),
  ];
  const shades = (Object.keys(SHADINGS) as Shade[]).filter((each) => each === 'mesh' || preview?.[each]);
  const shade = shades.includes(wanted) ? wanted : 'mesh';

  const { tool, selection, cursor, view } = sketch;
  const [lists, others] = [true, false].map((isList) =>
    node.fields.filter((field) => (field.node.type === 'list') === isList),
  );
  const [entry, isDrawing] = [entryOf(sketch, selection), tool !== 'select' && tool !== 'port'];
  const isShown = ({ field }: Remark) =>
    showsLists || (entry && isWithin(field, `${path}.${entry.list}.${entry.index}`));
  // An outline that is still being drawn is not yet wrong.
  const own =
    tool === 'outline'
      ? []
      : remarks.filter(({ field }) => lists.some(({ key }) => isWithin(field, childPath(path, key))));
  const part = { path, value: device, onChange };
  return (
    <>
      <div className="sketch">
        <Toolbar sketch={sketch} />
        <div className="sketch-frame" ref={frame}>
          <Canvas sketch={sketch}>
            <Grid sketch={sketch} />
            <Fluid sketch={sketch} />
            {preview && !sketch.isDragging && (
              <g opacity={isStale ? 0.3 : 1}>
                <Shading preview={preview} shade={shade} view={view} />
              </g>
            )}
            <Solids sketch={sketch} />
            <Marks sketch={sketch} faults={own.flatMap(({ place }) => (place ? [place] : []))} />
          </Canvas>
        </div>
        <div className="sketch-status">
          <span id="sketch-hint">{TOOLS[tool].hint}</span>
          <span>
            {cursor &&
              `${cursor.map((place) => lengthText(sketch, Math.abs(place) * view.scale < 1e-6 ? 0 : place)).join(', ')} · `}
            grid {lengthText(sketch, gridStep(view))}
          </span>
          <span className="sketch-announced" aria-live="polite">
            {selection && titleOf(selection)}
          </span>
        </div>
        {isDrawing && <PointEntry sketch={sketch} />}
        {preview && !isDrawing && (
          <div className="sketch-status">
            <ShadingKey preview={preview} shade={shade} assumesWater={asValues(draft.fluid).density === undefined} />
            <SegmentedControl
              size="small"
              aria-label="Shown in the sketch"
              options={shades.map((each) => ({ value: each, label: SHADINGS[each] }))}
              value={shade}
              onValueChange={(next) => setShade(next as Shade)}
            />
          </div>
        )}
        {selection && (
          <Inspector key={JSON.stringify(selection)} {...{ sketch, node, path, selection }} showsEntry={!showsLists} />
        )}
        <Remarks sketch={sketch} path={path} remarks={own.filter((remark) => !isShown(remark))} />
      </div>
      <Fields {...part} node={{ ...node, fields: others }} known={['type', ...lists.map(({ key }) => key)]} />
      {device.depth !== undefined && <RunIn3d path={path} device={device} />}
      <button
        type="button"
        className="form-advanced plain-button"
        aria-expanded={showsLists}
        onClick={() => setShowsLists(!showsLists)}
      >
        <Icon icon={showsLists ? 'chevron-down' : 'chevron-right'} size={14} />
        As lists
        {!showsLists && <span className="ellipsis">{lists.map((field) => field.node.label).join(', ')}</span>}
      </button>
      {showsLists && <Fields {...part} node={{ ...node, fields: lists }} known={Object.keys(device)} />}
    </>
  );
}
