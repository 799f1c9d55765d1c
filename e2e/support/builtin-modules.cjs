// Playwright reaches Electron's modules through this function, which is missing before Node 20.16.
process.getBuiltinModule ??= require;
