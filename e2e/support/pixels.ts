/** What is really on the screen in the 3D view. */
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';

/** Waits until the viewer has drawn this frame and field at full quality, and photographs it. */
export async function photograph(page, drawn) {
  await expect(page.getByTestId('viewer')).toHaveAttribute('data-drawn', drawn);
  await expect(page.getByTestId('viewer')).toHaveAttribute('data-settled', 'true');
  const clip = await page.getByTestId('viewer-canvas').boundingBox();
  return PNG.sync.read(await page.screenshot({ clip }));
}

function share(picture, counts) {
  let count = 0;
  for (let at = 0; at < picture.data.length; at += 4) if (counts(at)) count++;
  return count / (picture.width * picture.height);
}

/** The share of the pixels that differ plainly between two pictures. */
export const changedShare = (a, b) =>
  share(a, (at) => [0, 1, 2].some((channel) => Math.abs(a.data[at + channel] - b.data[at + channel]) > 12));

/** The share of the pixels that have a hue. The background, the box and the walls are grey. */
export const colouredShare = (picture) =>
  share(picture, (at) => {
    const channels = picture.data.subarray(at, at + 3);
    return Math.max(...channels) - Math.min(...channels) > 24;
  });
