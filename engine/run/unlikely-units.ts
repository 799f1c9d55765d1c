/** A slip of letter case can give a unit that exists, and is 10⁹ or 10²⁷ times the one that was meant. */
import { mapQuantities } from '../editing/quantities.ts';
import type { GroupNode } from '../study/form.ts';
import type { Problem } from '../study/problem.ts';

/** Mg/m³ and MPa are in use. */
const unlikely = /(?<![A-Za-z])(?!Mg\/m\^?[3³])([MP])(?:[LlNmgsJ])(?![A-Za-z])/;
const prefixes: Record<string, [string, string]> = { M: ['mega', 'milli'], P: ['peta', 'pico'] };

export function unlikelyUnits(form: GroupNode, study: unknown): Problem[] {
  const warnings: Problem[] = [];
  mapQuantities(form, study, (text, _, path) => {
    const [unit, prefix] = unlikely.exec(text) ?? [];
    if (unit && prefix) {
      const [[read, meant], small] = [prefixes[prefix], prefix.toLowerCase() + unit.slice(1)];
      warnings.push({
        path,
        message: `is in ${unit}, whose capital ${prefix} means ${read}. For ${meant}, write ${small}.`,
      });
    }
    return text;
  });
  return warnings;
}
