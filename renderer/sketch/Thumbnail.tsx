import type { Values } from '../../engine/editing/values.ts';
import { boundsOf, copiesOf, figureOf } from './figure.ts';
import { fitted, pathOf } from './view.ts';

/** A device in a dialog, before it is taken. */
export function Thumbnail({ device }: { device?: Values }) {
  const figure = figureOf(device ?? {});
  const bounds = boundsOf(figure);
  const view = bounds && fitted(bounds, [560, 280]);
  return (
    <svg className="sketch-thumbnail" viewBox="36 36 488 208" aria-hidden>
      {view && (
        <>
          <path className="sketch-fluid" d={pathOf(view, figure.outline.curves)} />
          <path className="sketch-wall" d={pathOf(view, figure.outline.curves)} />
          <path
            className="sketch-hole"
            d={figure.holes
              .flatMap(copiesOf)
              .map((curves) => pathOf(view, curves))
              .join('')}
          />
          {figure.outline.curves.map(
            (curve, n) =>
              figure.roles.has(curve.edge) && (
                <path
                  key={n}
                  className="sketch-role"
                  data-kind={figure.roles.get(curve.edge)?.kind}
                  d={pathOf(view, [curve])}
                />
              ),
          )}
        </>
      )}
    </svg>
  );
}
