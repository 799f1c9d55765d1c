import type { Plugin, Root, Rule } from 'postcss';

const isDark = (selector: string): boolean => selector.includes('bp6-dark');

function readTokens(root: Root, matches: (selector: string) => boolean): [string, string][] {
  const tokens: [string, string][] = [];
  root.walkDecls(/^--bp-/, ({ parent, prop, value }) => {
    if (parent?.parent === root && matches((parent as Rule).selector)) tokens.push([prop, value]);
  });
  return tokens;
}

/**
 * Blueprint writes many colours as `oklch(from var(--token) …)`, which Chromium reads only from version 119. With the
 * token's value in its place, the minifier works out a plain colour. Older versions also shift the hue of what they
 * mix with grey in oklch; oklab gives the intended colour in all.
 */
export const fixRelativeColours: Plugin = {
  postcssPlugin: 'fix-relative-colours',
  Once(root) {
    const light = new Map(readTokens(root, (selector) => selector === ':root'));
    const dark = new Map([...light, ...readTokens(root, (selector) => selector.endsWith('.bp6-dark'))]);
    root.walkRules(({ selector, nodes }) => {
      const tokens = isDark(selector) ? dark : light;
      for (const node of nodes) {
        if (node.type !== 'decl') continue;
        node.value = node.value.replaceAll('color-mix(in oklch', 'color-mix(in oklab');
        if (!node.value.includes('(from ')) continue;
        node.value = node.value.replace(/var\((--bp-[\w-]+)\)/g, (whole, name: string) => tokens.get(name) ?? whole);
      }
    });
  },
};
