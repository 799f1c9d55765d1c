// Writes docs/study-reference.md from the schemas. With --check, fails if the page is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { describeForm } from '../engine/run/describe-form.ts';
import { studyKinds } from '../engine/run/kinds.ts';
import type { StudyKind } from '../engine/study/contract.ts';
import type { FormNode } from '../engine/study/form.ts';
import type { UnitSystem } from '../engine/study/unit-labels.ts';

const PAGE = 'docs/study-reference.md';

interface Row {
  key: string;
  /** The options of the variants that the key belongs to. */
  within: string[];
  node: FormNode;
}

function rowsOf(node: FormNode, key: string, within: string[]): Row[] {
  const own = key ? [{ key, within, node }] : [];
  if (node.type === 'list') return [...own, ...rowsOf(node.item, `${key}[]`, [])];
  if (node.type === 'group')
    return [
      ...own,
      ...node.fields.flatMap((field) => rowsOf(field.node, key ? `${key}.${field.key}` : field.key, within)),
    ];
  if (node.type !== 'variant') return own;
  return [...own, ...node.options.flatMap(({ value, group }) => rowsOf(group, key, [value]).slice(1))];
}

function valueText(node: FormNode): string {
  const listed = (options: { value: string }[]) => options.map(({ value }) => `\`${value}\``).join(', ');
  if (node.type === 'switch') return '`true`, `false`';
  if (node.type === 'choice') return listed(node.options);
  if (node.type === 'variant') return `\`${node.tag}\`: ${listed(node.options)}`;
  if (node.type !== 'number' && node.type !== 'vector') return node.type === 'group' ? '' : node.type;
  const count =
    node.type === 'vector' ? `${node.orScalar ? 'one or ' : ''}${node.axes === 2 ? 'two' : 'three'} × ` : '';
  return (
    count +
    (node.example ? `\`"${node.example}"\`` : node.type === 'number' && node.integer ? 'whole number' : 'number')
  );
}

function section(kind: StudyKind): string {
  const merged = new Map<string, Row & { units: Set<UnitSystem> }>();
  // Physical units go first, since their examples show each key's dimension.
  for (const units of kind.unitSystems.toSorted((a, b) => Number(b === 'physical') - Number(a === 'physical'))) {
    for (const row of rowsOf(describeForm(kind.kind, units), '', [])) {
      const id =
        [...merged].find(
          ([, seen]) =>
            seen.key === row.key &&
            (seen.units.has(units)
              ? seen.node.help === row.node.help
              : row.within.every((option) => seen.within.includes(option))),
        )?.[0] ?? `${row.key} ${row.within.join()}`;
      const seen = merged.get(id) ?? { ...row, units: new Set() };
      merged.set(id, { ...seen, within: [...new Set([...seen.within, ...row.within])], units: seen.units.add(units) });
    }
  }
  const lines = [...merged.values()].map(({ key, within, node, units }) => {
    const only = [within.join(', '), units.size < kind.unitSystems.length ? `${[...units].join(' or ')} units` : '']
      .filter(Boolean)
      .join('; ');
    const missing =
      node.default === undefined
        ? (node.absent ?? (node.optional ? '' : 'required'))
        : `\`${JSON.stringify(node.default)}\``;
    return `| ${[`\`${key}\`${only && ` (${only})`}`, valueText(node), missing, node.help].map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  });
  return `## \`${kind.kind}\`\n\n${kind.description}\n\n| Key | Value | If left out | Meaning |\n| --- | --- | --- | --- |\n${lines.join('\n')}\n`;
}

const page = `# Study reference

Generated from the schemas by \`npx node scripts/study-reference.ts\`. Every study also has \`"coilflow": 1\`, a \`kind\` and
\`units\` ([studies and run folders](files.md)). Values with a dimension are shown as they are typed in physical units; in
other units they are plain numbers.

${studyKinds.map(section).join('\n')}`;

if (!process.argv.includes('--check')) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, 'utf8') !== page) {
  console.error(`${PAGE} is out of date. Run: npx node scripts/study-reference.ts`);
  process.exitCode = 1;
}
