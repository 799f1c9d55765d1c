import type { Plugin } from 'postcss';

/** KaTeX lists each font in three formats, and the page is served only one. This keeps the others out of the build. */
export const woff2Only: Plugin = {
  postcssPlugin: 'woff2-only',
  Once(root) {
    root.walkDecls('src', (declaration) => {
      declaration.value = declaration.value.replaceAll(/,\s*url\([^)]*\.(woff|ttf)\)\s*format\([^)]*\)/g, '');
    });
  },
};
