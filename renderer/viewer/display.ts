/** What a view comes to in one scene, which may lack the fields or the depth that the view asks for. */
import type { Plane } from '../../engine/physics/geometry/plane.ts';
import type { FieldDescription, Scene } from '../../engine/study/run-record.ts';
import { quantityOf, type Quantity, type ViewState } from './view-state.ts';

export type Mode = ViewState['mode'];

export interface Display {
  mode: Mode;
  /** Whether the 2D view is shown. */
  flat: boolean;
  /** The slice, or for fringes the middle of the box across the line of sight. */
  plane: Plane;
  /** What the colours stand for. */
  coloured?: Quantity;
  /** These are set when they must be read. */
  field?: Quantity;
  tension?: Quantity;
  velocity?: FieldDescription;
  stress?: FieldDescription;
}

export const velocityField = ({ fields }: Scene) =>
  fields.find(({ name, components }) => name === 'velocity' && components.length === 3);

const stressField = ({ fields }: Scene) =>
  fields.find(({ name, components }) => /stress$/i.test(name) && components.length === 6);

export function modesOf(scene: Scene): Mode[] {
  if (scene.fields.length === 0) return ['hidden'];
  const fringes: Mode[] = stressField(scene) ? ['fringes'] : [];
  return scene.planar ? ['slice', ...fringes, 'hidden'] : ['volume', 'slice', 'surface', ...fringes, 'hidden'];
}

/** Fringes of a 3D field show no one plane that lines could lie in. */
export const allowsStreamlines = (scene: Scene, mode: Mode): boolean =>
  velocityField(scene) !== undefined && (mode !== 'fringes' || scene.planar === true);

function tensionOf({ chains }: Scene): Quantity | undefined {
  if (chains?.tensionUnit === undefined || chains.bonds.length === 0) return undefined;
  const field = { name: 'tension', label: 'Spring tension', unit: chains.tensionUnit, components: [''], signed: false };
  return { field, component: 0 };
}

export function displayOf(view: ViewState, scene: Scene): Display {
  const modes = modesOf(scene);
  const mode = modes.includes(view.mode) ? view.mode : modes[0];
  const axis = scene.planar ? 2 : mode === 'fringes' ? view.sight : view.slice.axis;
  const share = scene.planar || mode === 'fringes' ? 0.5 : view.slice.position;
  const field = mode === 'hidden' || mode === 'fringes' ? undefined : quantityOf(view, scene.fields);
  const tension = mode === 'hidden' && view.showChains && view.showTension ? tensionOf(scene) : undefined;
  return {
    mode,
    flat: scene.planar === true || mode === 'fringes' || (mode === 'slice' && view.flatSlice),
    plane: { axis, coordinate: share * scene.size[axis] },
    coloured: field ?? tension,
    field,
    tension,
    velocity:
      (view.showStreamlines || view.showArrows) && allowsStreamlines(scene, mode) ? velocityField(scene) : undefined,
    stress: mode === 'fringes' ? stressField(scene) : undefined,
  };
}

/** The plane that streamlines and arrows lie in, unless they fill the box. */
export const flowPlane = ({ flat, mode, plane }: Display): Plane | undefined =>
  flat || mode === 'slice' ? plane : undefined;

/** What is shown, in a few words for the name of a file. */
export function subjectOf({ mode, field }: Display): string {
  if (!field) return mode === 'fringes' ? 'fringes' : 'view';
  const { name, components } = field.field;
  return [name, field.component === 'magnitude' ? '' : components[field.component], mode].join(' ');
}
