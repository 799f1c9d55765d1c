/** The fields that a scene can show: those of its frames, and those that the viewer works out. */
import type { FieldDescription, Scene } from '../../../engine/study/run-record.ts';
import { type Component, type Quantity, quantityOf } from './field.ts';

export const velocityField = ({ fields }: Scene) =>
  fields.find(({ name, components }) => name === 'velocity' && components.length === 3);

export const stressField = ({ fields }: Scene) =>
  fields.find(({ name, components }) => /stress$/i.test(name) && components.length === 6);

const scalar = { components: [''], signed: false };

export const FLOW_TYPE: FieldDescription = { ...scalar, name: 'flowType', label: 'Flow type', unit: '', signed: true };

export const fieldsOf = (scene: Scene): FieldDescription[] => [
  ...scene.fields,
  ...(velocityField(scene) ? [FLOW_TYPE] : []),
];

/** Frames hold the stress of the polymer, or of a fluid that has none. */
export function wallStressOf(scene: Scene): FieldDescription | undefined {
  const stress = stressField(scene);
  const label = stress?.name === 'polymerStress' ? 'Wall shear stress of the polymer' : 'Wall shear stress';
  return stress && { ...scalar, name: 'wallStress', label, unit: stress.unit };
}

export function tensionOf({ chains }: Scene): FieldDescription | undefined {
  if (chains?.tensionUnit === undefined || chains.bonds.length === 0) return undefined;
  return { ...scalar, name: 'tension', label: 'Spring tension', unit: chains.tensionUnit };
}

/** The field that says most of a flow: what birefringence shows of a polymer, and otherwise the speed. */
export const keyField = ({ fields }: Scene): string | null =>
  fields.some(({ name }) => name === 'polymerStress') ? 'psd' : (fields.at(0)?.name ?? null);

/** What a layer is coloured by. Undefined for a plain colour, or for a field that the scene lacks. */
export function colouredQuantity(
  given: { field: string | null; component: Component },
  scene: Scene,
): Quantity | undefined {
  const field = [...fieldsOf(scene), wallStressOf(scene), tensionOf(scene)].find((each) => each?.name === given.field);
  return field && quantityOf(field, given.component);
}
