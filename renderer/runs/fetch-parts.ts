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

/** Loads the viewer and starts WebGL while the page is idle, and not in the first seconds of a run. Returns what calls that off. */
export function readyViewer(): () => void {
  if (!isDesktop) return () => {};
  const request = requestIdleCallback(
    () =>
      void Promise.allSettled([
        import('../viewer/Viewer.tsx'),
        import('../viewer/painters/gl/stage.ts').then(({ Stage }) => Stage.ready()),
      ]),
  );
  return () => cancelIdleCallback(request);
}
