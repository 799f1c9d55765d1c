/** Views of version 1 showed one field in one mode. Each mode that was used becomes a layer, and the others are hidden. */
import { z } from 'zod';
import { isSameValue } from '../../../engine/editing/merge.ts';
import { asValues } from '../../../engine/editing/values.ts';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';
import { type Colouring, colouredBy, componentSchema, lookSchema } from '../colours/colouring.ts';
import { tensionOf } from '../fields/catalogue.ts';
import { isSigned, quantityKey, quantityOf } from '../fields/field.ts';
import { axis, MIDDLE, share } from '../layers/contract.ts';
import { type Layer, layerTypes, newLayer } from '../layers/types.ts';
import { axisVector } from '../space/vectors.ts';
import { type View, viewOf } from './view.ts';

const flag = (usual: boolean) => z.boolean().catch(usual);
const byQuantity = z.record(z.string(), z.unknown()).catch({});

/** What is only handed on is checked by the schema of its layer. */
const schema = z.looseObject({
  field: z.string().nullable().catch(null),
  component: componentSchema,
  mode: z.enum(['volume', 'slice', 'surface', 'fringes', 'hidden']).catch('volume'),
  slice: z.object({ axis, position: share }).catch({ axis: 2, position: 0.5 }),
  flatSlice: flag(false),
  sequentialMap: z.enum(['viridis', 'inferno']).catch('viridis'),
  divergingMap: z.enum(['coolWarm', 'purpleOrange']).catch('coolWarm'),
  ranges: byQuantity,
  logarithmic: byQuantity,
  opacities: byQuantity,
  showArrows: flag(false),
  showProbe: flag(false),
  showContours: flag(false),
  contoursAlone: flag(false),
  showStreamlines: flag(false),
  showTension: flag(true),
  showFlow: flag(true),
  showMarkers: flag(false),
  showLevels: flag(true),
  showChains: flag(true),
  showShapes: flag(true),
});
type Version1 = z.infer<typeof schema>;

/** Of every quantity that the view had shown or set up. Its ranges held all values. */
function looksOf(old: Version1, scene: Scene): Colouring['looks'] {
  const fields = scene.fields.concat(tensionOf(scene) ?? []);
  const shown = old.field ?? scene.fields.at(0)?.name;
  const quantities = fields.flatMap((field) =>
    ['magnitude' as const, ...field.components.keys()].map((part) => quantityOf(field, part)),
  );
  const looks = quantities.flatMap((quantity) => {
    const key = quantityKey(quantity);
    const [range, log, opacities] = [old.ranges[key], old.logarithmic[key], old.opacities[key]];
    const isShown =
      quantity.field.name === 'tension' ||
      (key === quantityKey(quantityOf(quantity.field, old.component)) && quantity.field.name === shown);
    if (!isShown && (range ?? log ?? opacities) === undefined) return [];
    const map = isSigned(quantity) ? old.divergingMap : old.sequentialMap;
    return [[key, lookSchema.parse({ map, range, log, opacities, withOutliers: true })] as const];
  });
  return Object.fromEntries(looks);
}

export function fromVersion1(saved: unknown, scene: Scene): View {
  const old = schema.parse(saved);
  const field = (scene.fields.find(({ name }) => name === old.field) ?? scene.fields.at(0))?.name ?? null;
  const colouring = { ...colouredBy(field, old.component), looks: looksOf(old, scene) };
  const wanted = field === null ? 'hidden' : old.mode === 'surface' ? 'isosurface' : old.mode;
  const mode = wanted === 'hidden' || layerTypes[wanted].suits(scene) ? wanted : scene.planar ? 'slice' : 'volume';
  const layers: Layer[] = [];
  /** A hidden layer is kept if it has any setting of the user's. */
  function add(type: Layer['type'], visible: boolean, settings: object, common: object = {}): void {
    const [plain, layer] = [common, { ...common, ...settings }].map((given) =>
      newLayer(type, scene, [], { ...given, visible }),
    );
    const isAlwaysThere = type === 'chains' || type === 'solids';
    if (layerTypes[type].suits(scene) && (visible || isAlwaysThere || !isSameValue(plain, layer))) layers.push(layer);
  }

  const slice = {
    through: MIDDLE.with(old.slice.axis, old.slice.position) as Vector,
    normal: axisVector(old.slice.axis),
    contours: old.showContours,
    filled: !old.contoursAlone,
    intervals: old.intervals,
  };
  add('volume', mode === 'volume', { opacity: old.opacity, clip: old.clip }, { colouring });
  add('slice', mode === 'slice', slice, { colouring });
  add(
    'isosurface',
    mode === 'isosurface',
    { levels: old.levels },
    { field, component: old.component, colouring, clip: old.clip },
  );
  add('fringes', mode === 'fringes', { ...asValues(old.optics), sight: old.sight });
  const lying = { slice: mode === 'slice' ? 'slice-1' : null, density: old.streamlineDensity };
  add('streamlines', old.showStreamlines, {}, lying);
  add('arrows', scene.fields.length > 0 ? old.showArrows : old.showFlow, {}, lying);
  const tension = old.showTension && mode === 'hidden' ? tensionOf(scene)?.name : undefined;
  add('chains', old.showChains, {
    beadScale: old.beadScale,
    molecule: scene.unbounded ? (old.molecule ?? 0) : 'all',
    colouring: { ...colouring, field: tension ?? null },
  });
  add('solids', old.showShapes, {});
  const grid = { levels: old.showLevels, markers: old.showMarkers };
  add('grid', (old.showLevels && Boolean(scene.levels)) || (old.showMarkers && Boolean(scene.markers)), {}, grid);
  add('probe', old.showProbe && mode !== 'hidden' && mode !== 'fringes', { ends: old.probe }, { colouring });

  const { showBox, showAxes, camera, flatCamera, frame } = old as Partial<View>;
  return viewOf({
    layers,
    selected: layers.find(({ visible }) => visible)?.id,
    flat: mode === 'slice' && old.flatSlice,
    showScaleBar: scene.unbounded && showAxes !== false,
    showBox,
    showAxes,
    camera,
    flatCamera,
    frame,
  });
}
