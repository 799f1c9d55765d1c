import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { fixRelativeColours } from './scripts/relative-colours.ts';
import { woff2Only } from './scripts/woff2-only.ts';

export default defineConfig({
  root: 'renderer',
  base: './',
  logLevel: 'warn',
  plugins: [react()],
  css: { postcss: { plugins: [fixRelativeColours, woff2Only] } },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The oldest Electron that the tests run on.
    target: 'chrome114',
    // The content security policy allows no fonts from data: addresses.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
  },
});
