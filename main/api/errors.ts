export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The code of a system or SQLite error, such as ENOENT, or ''. */
export const codeOf = (error: unknown): string =>
  error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : '';
