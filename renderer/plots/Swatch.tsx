import type { Curve } from '../../engine/display/chart-model.ts';
import { dashes, markerPaths } from '../../engine/display/curve-look.ts';

/** A sample of a curve's line and marker. */
export function Swatch({ curve: { line, marker, reference, binEdges }, colour }: { curve: Curve; colour: string }) {
  return (
    <svg className="plot-swatch" viewBox="0 0 24 12" stroke={colour} fill={reference ? 'none' : colour} aria-hidden>
      {binEdges && <path d="M6 1h12v10H6z" fillOpacity={0.4} />}
      {line !== 'none' && <path d="M0 6h24" strokeWidth={1.75} strokeDasharray={dashes[line].join(' ')} />}
      {marker !== 'none' && <path d={`M12 6${markerPaths[marker]}`} strokeWidth={1.3} />}
    </svg>
  );
}
