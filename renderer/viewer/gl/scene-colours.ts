import type { Vector } from '../../../engine/study/run-record.ts';

const rgb = (hex: number): Vector => [(hex >> 16) / 255, ((hex >> 8) & 255) / 255, (hex & 255) / 255];

const light = {
  background: rgb(0xffffff),
  outline: rgb(0x738091),
  wall: rgb(0xd3d8de),
  glass: rgb(0x738091),
  obstacle: rgb(0x8f99a8),
  marker: rgb(0xe8590c),
  ink: rgb(0x404854),
  flow: rgb(0x8f99a8),
};
const dark: typeof light = {
  background: rgb(0x1c2127),
  outline: rgb(0x8f99a8),
  wall: rgb(0x404854),
  glass: rgb(0xabb3bf),
  obstacle: rgb(0xc5cbd3),
  marker: rgb(0xff922b),
  ink: rgb(0xd3d8de),
  flow: rgb(0x738091),
};

export const cssColour = (colour: Vector): string => `rgb(${colour.map((part) => Math.round(255 * part)).join(' ')})`;

export const sceneColours = (isDark: boolean) => (isDark ? dark : light);
