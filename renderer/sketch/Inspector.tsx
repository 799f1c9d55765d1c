/** The fields of what is selected in a sketch. */
import { Button, HTMLSelect, InputGroup } from '@blueprintjs/core';
import { use, useState } from 'react';
import { asList, asValues, childPath, textOf } from '../../engine/editing/values.ts';
import { distanceBetween } from '../../engine/physics/geometry/outline.ts';
import type { FormNode, GroupNode } from '../../engine/study/form.ts';
import { FormContext } from '../forms/context.ts';
import { NumberInput } from '../forms/NumberInput.tsx';
import { appended, ownerOf, pointsOf, replaced, withBend, withEdgeKind, withPoint } from './edits.ts';
import { type EdgeKind, loopIn, OUTLINE, type Selection } from './figure.ts';
import { partnerOf, withEdgeLength } from './gestures.ts';
import { removeSelection, splitEdge } from './keys.ts';
import { typedLength } from './typed-place.ts';
import type { Sketch } from './use-sketch.ts';

const KINDS: Record<EdgeKind, string> = {
  wall: 'Fixed wall',
  flowRate: 'Port with a flow rate',
  pressure: 'Port with a pressure',
  sliding: 'Sliding wall',
  symmetry: 'Symmetry edge',
  periodic: 'Periodic edge',
};

interface Props {
  sketch: Sketch;
  node: GroupNode;
  path: string;
}

type Part = Extract<Selection, { loop: number }>;

export function titleOf(selection: Selection): string {
  const noun = `${selection.kind[0].toUpperCase()}${selection.kind.slice(1)} ${selection.index + 1}`;
  return 'loop' in selection && selection.loop !== OUTLINE ? `${noun} of hole ${selection.loop + 1}` : noun;
}

/** The entry that a selection stands for, among the device's lists. */
export function entryOf({ figure }: Sketch, selection?: Selection): { list: string; index: number } | undefined {
  if (selection?.kind === 'hole' || selection?.kind === 'line')
    return { list: `${selection.kind}s`, index: selection.index };
  return selection?.kind === 'edge' && selection.loop === OUTLINE ? figure.roles.get(selection.index) : undefined;
}

/** What is drawn has no field here. */
const DRAWN = ['edge', 'points', 'corners', 'arcs'];

function trimmed(node: FormNode): FormNode {
  if (node.type === 'group')
    return {
      ...node,
      fields: node.fields.map((field) =>
        DRAWN.includes(field.key) ? { ...field, node: { ...field.node, advanced: true } } : field,
      ),
    };
  return node.type === 'variant'
    ? { ...node, options: node.options.map((option) => ({ ...option, group: trimmed(option.group) as GroupNode })) }
    : node;
}

function Entry({ sketch, node, path, list, index }: Props & { list: string; index: number }) {
  const { Field } = use(FormContext);
  const own = node.fields.find(({ key }) => key === list)?.node;
  if (own?.type !== 'list') return null;
  return (
    <Field
      node={{ ...trimmed(own.item), label: `${own.item.label} ${index + 1}` }}
      path={childPath(childPath(path, list), index)}
      value={asList(sketch.stored[list])[index]}
      onChange={(next) => sketch.change(replaced(sketch.stored, list, index, next))}
    />
  );
}

function Bend({ sketch, part: { kind, loop, index } }: { sketch: Sketch; part: Part }) {
  const [list, own, key, label] =
    kind === 'point'
      ? (['corners', 'point', 'radius', 'Corner radius'] as const)
      : (['arcs', 'edge', 'angleDegrees', 'Arc, in degrees'] as const);
  const value = asList(ownerOf(sketch.stored, loop)[list])
    .map(asValues)
    .find((entry) => entry[own] === index + 1)?.[key];
  return (
    <label>
      {label}
      <NumberInput
        data-sketch="bend"
        placeholder={kind === 'point' ? 'sharp' : 'straight'}
        value={value}
        onChange={(next) => sketch.change(withBend(sketch.stored, loop, list, index, next))}
      />
    </label>
  );
}

function Coordinates({ sketch: { device, stored, change }, part: { loop, index } }: { sketch: Sketch; part: Part }) {
  const [x, y] = asList(pointsOf(device, loop)[index]);
  return ['x', 'y'].map((name, axis) => (
    <label key={name}>
      {name}
      <NumberInput
        value={[x, y][axis] ?? undefined}
        onChange={(next) => change(withPoint(stored, loop, index, [x ?? null, y ?? null].with(axis, next ?? null)))}
      />
    </label>
  ));
}

/** It moves points, so it waits for Enter or for the focus to leave. */
function Length({ sketch, part: { loop, index } }: { sketch: Sketch; part: Part }) {
  const [typed, setTyped] = useState<string>();
  const { points = [] } = loopIn(sketch.figure, loop) ?? {};
  const [from, to] = [points[index], points[(index + 1) % points.length]];
  const wanted = typed === undefined ? undefined : typedLength(typed, sketch.unit);
  const isFaulty = typed !== undefined && !(wanted !== undefined && wanted > 0);
  function apply(): void {
    if (wanted === undefined || isFaulty) return;
    sketch.commit(withEdgeLength(sketch.stored, sketch.figure, loop, index, wanted, sketch.type));
    setTyped(undefined);
  }
  return (
    <label>
      {isFaulty ? `Length, such as ${sketch.unit ? '150 um' : '1.5'}` : 'Length'}
      <InputGroup
        autoComplete="off"
        intent={isFaulty ? 'danger' : 'none'}
        value={typed ?? (from && to ? textOf(sketch.type(Number(distanceBetween(from, to).toPrecision(6)))) : '')}
        onValueChange={setTyped}
        onBlur={apply}
        onKeyDown={({ key }) => key === 'Enter' && apply()}
      />
    </label>
  );
}

function Kind({ sketch: { figure, stored, starters, commit }, edge }: { sketch: Sketch; edge: number }) {
  return (
    <label>
      It is a
      <HTMLSelect
        fill
        iconName="caret-down"
        value={figure.roles.get(edge)?.kind ?? 'wall'}
        options={Object.entries(KINDS).map(([value, label]) => ({ value, label }))}
        onChange={({ target }) =>
          commit(
            withEdgeKind(stored, edge, target.value as EdgeKind, { ...starters, partner: partnerOf(figure, edge) }),
          )
        }
      />
    </label>
  );
}

/** With the lists open below, they have the entry's fields. */
export function Inspector({ showsEntry, selection, ...props }: Props & { showsEntry: boolean; selection: Selection }) {
  const { sketch } = props;
  const [entry, part] = [entryOf(sketch, selection), 'loop' in selection ? selection : undefined];
  const isOuterEdge = part?.kind === 'edge' && part.loop === OUTLINE;
  return (
    <div className="sketch-inspector" role="group" aria-label={titleOf(selection)}>
      <div className="sketch-fields">
        <strong>{titleOf(selection)}</strong>
        {part?.kind === 'point' && <Coordinates sketch={sketch} part={part} />}
        {isOuterEdge && <Kind sketch={sketch} edge={part.index} />}
        {part?.kind === 'edge' && <Length sketch={sketch} part={part} />}
        {part && <Bend sketch={sketch} part={part} />}
        <div>
          {isOuterEdge && !entry && (
            <Button
              variant="minimal"
              icon="tag"
              title="Name this wall"
              aria-label="Name this wall"
              onClick={() => sketch.commit(appended(sketch.stored, 'walls', { edge: part.index + 1 }))}
            />
          )}
          {part?.kind === 'edge' ? (
            <Button
              variant="minimal"
              icon="insert"
              title="Insert a point (I)"
              aria-label="Insert a point"
              onClick={() => splitEdge(sketch)}
            />
          ) : (
            <Button
              variant="minimal"
              icon="trash"
              title="Remove (Delete)"
              aria-label={`Remove ${titleOf(selection).toLowerCase()}`}
              onClick={() => removeSelection(sketch)}
            />
          )}
        </div>
      </div>
      {entry && showsEntry && <Entry {...props} list={entry.list} index={entry.index} />}
    </div>
  );
}
