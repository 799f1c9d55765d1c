/** The symbols of running text, such as r_μν and m^eq, with their subscripts set low and their superscripts high. */
export function Scripted({ text }: { text: string }) {
  return text.split(/([_^](?:\d+\.\d+|[A-Za-z\d\p{Script=Greek}∞]+|\([^()]+\)))/u).map((part, n) => {
    const Script = part.startsWith('_') ? 'sub' : 'sup';
    return n % 2 === 0 ? part : <Script key={n}>{part.slice(1).replace(/^\((.*)\)$/, '$1')}</Script>;
  });
}
