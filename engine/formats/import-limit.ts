/** In base 64 this fits one call to the host. */
const MOST_MEGABYTES = 24;

/** Why a file of this size cannot be imported, if it cannot. */
export const tooLargeToImport = (name: string, bytes: number): string | undefined =>
  bytes > MOST_MEGABYTES * 1e6
    ? `${name} is over ${MOST_MEGABYTES} MB, too large to import. If it is data, copy it into the folder "data" of the project.`
    : undefined;
