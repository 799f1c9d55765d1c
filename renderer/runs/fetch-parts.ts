import { isDesktop } from '../host/host.ts';

/**
 * The parts of the page that are large load when they are first shown. A browser never asks again for one that failed,
 * so a served page fetches them at once, while its server is known to be there.
 */
export function fetchParts(): void {
  if (isDesktop) return;
  void Promise.allSettled([
    import('../viewer/Viewer.tsx'),
    import('../viewer/report-picture.ts'),
    import('../compare/Fields.tsx'),
    import('../export/movie.ts'),
  ]);
}
