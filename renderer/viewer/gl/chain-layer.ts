import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkCylinderSource from '@kitware/vtk.js/Filters/Sources/CylinderSource.js';
import vtkSphereSource from '@kitware/vtk.js/Filters/Sources/SphereSource.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkGlyph3DMapper from '@kitware/vtk.js/Rendering/Core/Glyph3DMapper.js';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';
import { lengthPerPixel } from '../camera.ts';
import type { ChainGeometry } from '../chain-geometry.ts';
import { sceneLength } from '../scene-space.ts';
import { onChange, type Layer, type Passes } from './layer.ts';

/** In pixels. Beads have their true size unless that is smaller. */
const smallestRadius = 1.5;
const tubeShare = 0.45;

/** For the second chain onwards. */
const chainColours: Vector[] = [
  [255, 150, 30],
  [240, 90, 220],
  [60, 170, 255],
  [245, 245, 245],
  [160, 110, 255],
  [255, 170, 170],
  [170, 100, 50],
];

function coloursOf(items: number, chains: number, first: Vector): Uint8Array {
  const palette = [first, ...chainColours];
  const colours = new Uint8Array(4 * items).fill(255);
  for (let item = 0; item < items; item++) {
    colours.set(palette[Math.floor((item * chains) / items) % palette.length], 4 * item);
  }
  return colours;
}

function glyphPoints(points: Float32Array, colours: Uint8Array, triples: Record<string, Float32Array>): vtkPolyData {
  const data = vtkPolyData.newInstance();
  data.getPoints().setData(points, 3);
  data.getPointData().setScalars(vtkDataArray.newInstance({ name: 'colour', numberOfComponents: 4, values: colours }));
  for (const [name, values] of Object.entries(triples)) {
    data.getPointData().addArray(vtkDataArray.newInstance({ name, numberOfComponents: 3, values }));
  }
  return data;
}

function tubeSizes(vectors: Float32Array, radius: number): Float32Array {
  const sizes = new Float32Array(vectors.length).fill(radius);
  for (let i = 0; i < sizes.length; i += 3) sizes[i] = Math.hypot(vectors[i], vectors[i + 1], vectors[i + 2]);
  return sizes;
}

/** Instances of a glyph of unit size, and a faint copy of them that shows through the field. */
function instances(glyph: vtkPolyData, { main, ghost }: Passes) {
  const [solid, faint] = [main, ghost].map((pass) => {
    const mapper = vtkGlyph3DMapper.newInstance();
    mapper.setInputData(glyph, 1);
    mapper.setOrientationArray('direction');
    mapper.setScaleArray('size');
    mapper.setScaleModeToScaleByComponents();
    const actor = vtkActor.newInstance({ visibility: false, forceOpaque: true });
    actor.setMapper(mapper);
    actor.getProperty().set({ ambient: 0.35, diffuse: 0.7, specular: 0.25, specularPower: 30, backfaceCulling: true });
    pass.addActor(actor);
    return { mapper, actor };
  });
  faint.actor.getProperty().setOpacity(0.65);
  return {
    setPoints: (points: vtkPolyData) => [solid, faint].forEach(({ mapper }) => mapper.setInputData(points, 0)),
    show: (visible: boolean, throughField: boolean) => {
      solid.actor.setVisibility(visible);
      faint.actor.setVisibility(visible && throughField);
    },
  };
}

export function chainLayer(
  scene: Scene,
  chains: NonNullable<Scene['chains']>,
  passes: Passes,
  software: boolean,
): Layer {
  // Rounder beads while the triangles stay within a budget.
  const budget = (software ? 1e5 : 4e6) / (chains.count * chains.beads);
  const sides = Math.round(Math.max(6, Math.min(24, Math.sqrt(budget))));
  const sphere = vtkSphereSource.newInstance({ radius: 1, thetaResolution: sides, phiResolution: (sides >> 1) + 2 });
  const cylinder = vtkCylinderSource.newInstance({
    radius: 1,
    height: 1,
    resolution: Math.max(4, sides >> 1),
    direction: [1, 0, 0],
    capping: false,
  });
  const beads = instances(sphere.getOutputData(), passes);
  const tubes = instances(cylinder.getOutputData(), passes);

  const setChains = onChange((geometry: ChainGeometry, radius: number, colour: Vector) => {
    const at = (points: Float32Array, triples: Record<string, Float32Array>) =>
      glyphPoints(points, coloursOf(points.length / 3, chains.count, colour), triples);
    const { bondMiddles, bondVectors } = geometry;
    beads.setPoints(at(geometry.beads, { size: new Float32Array(geometry.beads.length).fill(radius) }));
    if (bondMiddles.length === 0) return;
    tubes.setPoints(at(bondMiddles, { direction: bondVectors, size: tubeSizes(bondVectors, tubeShare * radius) }));
  });

  return {
    update({ frame, showChains, beadScale, chainColour, lens }) {
      const geometry = showChains ? frame?.chains : undefined;
      const radius = beadScale * Math.max(smallestRadius * lengthPerPixel(lens), sceneLength(scene, chains.beadRadius));
      if (geometry) setChains(geometry, radius, chainColour);
      beads.show(geometry !== undefined, frame?.field !== undefined);
      tubes.show(geometry !== undefined && chains.bonds.length > 0, frame?.field !== undefined);
    },
  };
}
