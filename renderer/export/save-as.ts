import { fileStem } from '../../engine/display/names.ts';

/** Hands the user a file, named after `title`. The desktop app asks where to put it, and a browser downloads it. */
export function saveAs(title: string | string[], extension: string, content: BlobPart): void {
  // The mark tells spreadsheets that the text is UTF-8, which units such as µm need.
  const parts = extension === 'csv' ? ['\ufeff', content] : [content];
  const href = URL.createObjectURL(new Blob(parts, { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: `${fileStem([title].flat())}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
