import { useEffect, useRef, type ComponentProps } from 'react';
import { useLoaded } from '../host/use-loaded.ts';
import { printImage } from './print.ts';

/** Shows a standalone SVG in the fonts of its exports. */
export function PrintPreview({ svg, alt, ...rest }: { svg: string; alt: string } & ComponentProps<'img'>) {
  const image = useRef<HTMLImageElement>(null);
  const { value: blob, error } = useLoaded(() => printImage(svg), svg);
  useEffect(() => {
    if (!blob || !image.current) return undefined;
    const address = URL.createObjectURL(blob);
    image.current.src = address;
    return () => URL.revokeObjectURL(address);
  }, [blob]);
  return <img ref={image} alt={error ?? alt} {...rest} />;
}
