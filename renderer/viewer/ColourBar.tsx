import { Subscripted } from '../plots/Subscripted.tsx';
import { barLayout, colourScaleOf } from './colour-scale.ts';
import type { Picture } from './picture.ts';

export function ColourBar({ picture }: { picture: Picture }) {
  const scale = colourScaleOf(picture);
  if (!scale) return null;
  const { height, title, titleWidth, ticks, ticksWidth } = barLayout(scale, picture.lens.size.height);
  return (
    <figure className="viewer-colour-bar" data-testid="viewer-colour-bar" style={{ height, paddingRight: ticksWidth }}>
      <figcaption style={{ width: titleWidth }}>
        <span>
          <Subscripted text={title.join(' \n')} />
        </span>
      </figcaption>
      <div className="viewer-ramp" style={{ background: `linear-gradient(to top, ${scale.stops.join()})` }}>
        {ticks.map(({ at, label }) => (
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
