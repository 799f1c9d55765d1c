import { buildApp } from './build-app.ts';
import { buildLibrary } from './build-library.ts';
import { buildNative } from './build-native.ts';
import { bundle } from './bundle.ts';

buildNative();
await bundle('cli', 'main/cli/main.ts');
await buildApp();
await buildLibrary();
