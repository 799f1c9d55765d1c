// npm runs this before it packs the project, and when it installs it from a git URL.
// The checkout's own commands install the packages first, and then build only what they need.
if (!process.env.COILFLOW_PACKAGES_ONLY) await import('./build.ts');

export {};
