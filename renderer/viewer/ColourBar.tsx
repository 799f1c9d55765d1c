import { Subscripted } from '../plots/Subscripted.tsx';
import { colourScaleOf } from './colour-scale.ts';
import type { Picture } from './picture.ts';

export function ColourBar({ picture }: { picture: Picture }) {
  const scale = colourScaleOf(picture);
  if (!scale) return null;
  return (
    <figure className="viewer-colour-bar" data-testid="viewer-colour-bar">
      <figcaption>
        <Subscripted text={scale.title} />
      </figcaption>
      <div className="viewer-ramp" style={{ background: `linear-gradient(to top, ${scale.stops.join()})` }}>
        {scale.ticks.map(({ at, label }) => (
          <span key={at} style={{ bottom: `${100 * at}%` }}>
            {label}
          </span>
        ))}
        {scale.marks.map((at) => (
          <i key={at} style={{ bottom: `${100 * at}%` }} />
        ))}
      </div>
    </figure>
  );
}
