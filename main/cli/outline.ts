import { readFileSync } from 'node:fs';
import { importDevice } from '../../engine/physics/geometry/device/import/import.ts';
import { typedDevice, typerOf } from '../../engine/physics/geometry/device/plain.ts';
import { refuse } from '../../engine/study/problem.ts';
import { parseQuantity } from '../../engine/study/quantity.ts';
import { Unreadable } from '../../engine/study/unreadable.ts';

export interface OutlineFlags {
  layer?: string[];
  scale?: string;
  plain?: boolean;
}

function read(file: string, layers?: string[]) {
  try {
    return importDevice(readFileSync(file), file, layers);
  } catch (error) {
    if (error instanceof Unreadable) refuse('', `${file} cannot be imported. ${error.message}`);
    if ((error as NodeJS.ErrnoException).code)
      refuse('', `${file} cannot be opened. Check its name and its permissions.`);
    throw error;
  }
}

/** Prints the device as a study's geometry, and what was changed or left out as errors do. */
export function printOutline(file: string, { layer, scale, plain }: OutlineFlags): void {
  const { device, fault, unit, notes, layers } = read(file, layer);
  if (!device)
    refuse(
      '',
      `${file} cannot be imported. ${fault}${layers.length > 1 ? ` Its layers are ${layers.join(', ')}.` : ''}`,
    );
  if (plain && scale !== undefined) refuse('scale', 'cannot be given together with --plain. Leave out one of them.');
  const factor = plain ? 1 : scale === undefined ? unit : parseQuantity(scale, 'length');
  if (factor === undefined || factor <= 0)
    refuse(
      'scale',
      `${scale === undefined ? 'is missing, and the file has no unit' : 'is no length'}. Give the one that 1 stands for, such as --scale "1 um"; or --plain.`,
    );
  if (!layer && layers.length > 1) console.error(`Read all of its layers: ${layers.join(', ')}. Choose with --layer.`);
  for (const note of notes) console.error(note);
  console.log(JSON.stringify(typedDevice(device, typerOf(device.outline, factor, !plain))));
}
