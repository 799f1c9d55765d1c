/** Changing the values in a JSON text, and leaving its comments and its layout as they are. */
import { createScanner, findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { isSameValue } from '../editing/merge.ts';
import { isValues } from '../editing/values.ts';

type Path = (string | number)[];

/** In the order in which they are to be made. An undefined value is taken out. */
export function changesBetween(before: unknown, after: unknown, path: Path = []): [Path, unknown][] {
  if (isSameValue(before, after)) return [];
  const within = (key: string | number, old: unknown, now: unknown) => changesBetween(old, now, [...path, key]);
  if (isValues(before) && isValues(after))
    return Object.keys({ ...before, ...after }).flatMap((key) => within(key, before[key], after[key]));
  if (!Array.isArray(before) || !Array.isArray(after)) return [[path, after]];
  if (after.length >= before.length) return after.flatMap((item, n) => within(n, before[n], item));
  const gone = before.findIndex((item, n) => !isSameValue(item, after[n]));
  return [[[...path, gone], undefined], ...changesBetween(before.toSpliced(gone, 1), after, path)];
}

const endOf = ({ offset, length }: Node): number => offset + length;
const spliced = (text: string, from: number, to: number, put = ''): string =>
  text.slice(0, from) + put + text.slice(to);
const indentAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', at) + 1))?.[0] ?? '';

/** The place of the comma that follows a node, past any comments. */
function commaAfter(text: string, node: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(node));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

/** On one line, unless `indent` is given and it holds a group. */
function written(value: unknown, indent?: string): string {
  const isGroup = isValues(value) || (Array.isArray(value) && value.some(isValues));
  const lines = JSON.stringify(value, null, 2);
  return isGroup && indent !== undefined ? lines.replaceAll('\n', `\n${indent}`) : lines.replace(/\n */g, ' ');
}

function remove(text: string, entry: Node, siblings: Node[]): string {
  const comma = commaAfter(text, entry);
  const previous = siblings.findLast(({ offset }) => offset < entry.offset);
  let rest = comma === undefined ? text : spliced(text, comma, comma + 1);
  const lead = /(?:\r?\n)?[ \t]*$/.exec(rest.slice(previous ? endOf(previous) : 0, entry.offset))?.[0] ?? '';
  // A line break must stay if it ends a comment, and something follows on the entry's line.
  const isAlone = /^[ \t]*\r?\n/.test(rest.slice(endOf(entry), endOf(entry) + 200));
  rest = spliced(rest, entry.offset - (isAlone || !lead.includes('\n') ? lead.length : 0), endOf(entry));
  const before = previous && comma === undefined ? commaAfter(text, previous) : undefined;
  return before === undefined ? rest : spliced(rest, before, before + 1);
}

function append(text: string, parent: Node, label: string, value: unknown): string {
  const [last, close] = [parent.children?.at(-1), endOf(parent) - 1];
  const hasComma = last !== undefined && commaAfter(text, last) !== undefined;
  const at = text.slice(0, close).trimEnd().length;
  const indent = last ? indentAt(text, last.offset) : `${indentAt(text, close)}  `;
  const entry = text.slice(at, close).includes('\n')
    ? `\n${indent}${label}${written(value, indent)}`
    : ` ${label}${written(value)}`;
  const longer = spliced(text, at, at, entry + (hasComma ? ',' : ''));
  return last && !hasComma ? spliced(longer, endOf(last), endOf(last), ',') : longer;
}

function change(text: string, [path, value]: [Path, unknown]): string {
  const root = parseTree(text, [], { allowTrailingComma: true }) as Node;
  const [node, parent] = [findNodeAtLocation(root, path), findNodeAtLocation(root, path.slice(0, -1)) as Node];
  if (!node) return append(text, parent, parent.type === 'object' ? `${JSON.stringify(path.at(-1))}: ` : '', value);
  if (value !== undefined) return spliced(text, node.offset, endOf(node), written(value, indentAt(text, node.offset)));
  return remove(text, parent.type === 'object' ? (node.parent as Node) : node, parent.children ?? []);
}

/** `text` says `before`, and what is returned says `after`. */
export const rewriteJson = (text: string, before: unknown, after: unknown): string =>
  changesBetween(before, after).reduce(change, text);
