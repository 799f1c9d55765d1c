import { flushCompileCache } from 'node:module';
import { beforeAll } from 'vitest';

// Node writes its cache as it exits, but a test's process is killed.
beforeAll(() => flushCompileCache());
