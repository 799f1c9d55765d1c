import { splitSubscripts } from '../../engine/display/markup.ts';

/** A label or unit with its subscripts set low. */
export function Subscripted({ text }: { text: string }) {
  return <>{splitSubscripts(text).map((part, index) => (index % 2 ? <sub key={index}>{part}</sub> : part))}</>;
}

/** The same, inside the text element of an SVG. */
export function SvgSubscripted({ text }: { text: string }) {
  return splitSubscripts(text).map((part, index) => (
    <tspan key={index} {...(index % 2 === 1 && { baselineShift: '-0.25em', fontSize: '0.75em' })}>
      {part}
    </tspan>
  ));
}
