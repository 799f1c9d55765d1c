import { globSync, readFileSync } from 'node:fs';
import { wrongImports } from './layers.ts';

for (const path of globSync('{engine,main,renderer}/**/*.{ts,tsx}', {
  exclude: ['**/*.test.*', '**/testing/**', 'engine/native/**'],
})) {
  const file = path.replaceAll('\\', '/');
  for (const specifier of wrongImports(file, readFileSync(file, 'utf8'))) {
    console.error(`${file} may not import ${specifier}. See the layers in docs/architecture.md.`);
    process.exitCode = 1;
  }
}
