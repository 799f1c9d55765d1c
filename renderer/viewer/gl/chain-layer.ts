import type vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkCylinderSource from '@kitware/vtk.js/Filters/Sources/CylinderSource.js';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';
import { lengthPerPixel } from '../camera.ts';
import { coloursByChain, coloursByTension, type ChainColours } from '../chain-colours.ts';
import type { ChainGeometry } from '../chain-geometry.ts';
import type { Palette } from '../colour-maps.ts';
import type { Picture } from '../picture.ts';
import { sceneLength } from '../scene-space.ts';
import { addGlyphs, glyphPoints, sidesFor, unitSphere, type Copies } from './glyphs.ts';
import { onChange, type Layer, type Passes } from './layer.ts';

const tubeShare = 0.45;

function tubeSizes(vectors: Float32Array, radius: number): Float32Array {
  const sizes = new Float32Array(vectors.length).fill(radius);
  for (let i = 0; i < sizes.length; i += 3) sizes[i] = Math.hypot(vectors[i], vectors[i + 1], vectors[i + 2]);
  return sizes;
}

/** Instances of a glyph of unit size, and a faint copy of them that shows through the field. */
function instances(glyph: vtkPolyData, { main, ghost }: Passes) {
  const [solid, faint] = [main, ghost].map((pass) => addGlyphs(pass, glyph));
  faint.actor.getProperty().setOpacity(0.65);
  return {
    set: (copies: Copies) => {
      const points = glyphPoints(copies);
      for (const { mapper } of [solid, faint]) mapper.setInputData(points, 0);
    },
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
  // In pixels. Beads have their true size unless that is smaller. A chain on its own can be bolder.
  const smallestRadius = scene.unbounded ? 4 : 1.5;
  const sides = sidesFor(chains.count * chains.beads, software);
  const cylinder = vtkCylinderSource.newInstance({
    radius: 1,
    height: 1,
    resolution: Math.max(4, sides >> 1),
    direction: [1, 0, 0],
    capping: false,
  });
  const beads = instances(unitSphere(sides), passes);
  const tubes = instances(cylinder.getOutputData(), passes);

  let colours = coloursByChain(chains, [0, 0, 0]);
  const setColours = onChange((first: Vector, tensions?: Float32Array, palette?: Palette) => {
    colours = tensions && palette ? coloursByTension(chains, tensions, palette) : coloursByChain(chains, first);
  });
  const setChains = onChange(
    (geometry: ChainGeometry, radius: number, tints: ChainColours, molecule: Picture['molecule']) => {
      const rangeIn = ({ length }: ArrayLike<number>) => {
        if (molecule === 'all') return [0, length];
        const chain = Math.min(molecule, chains.count - 1);
        return [chain, chain + 1].map((end) => (end * length) / chains.count);
      };
      const [points, middles, direction] = [geometry.beads, geometry.bondMiddles, geometry.bondVectors].map((all) =>
        all.subarray(...rangeIn(all)),
      );
      const [ofBeads, ofBonds] = [tints.beads, tints.bonds].map((all) => all.subarray(...rangeIn(all)));
      beads.set({ points, colours: ofBeads, size: new Float32Array(points.length).fill(radius) });
      if (middles.length === 0) return;
      tubes.set({ points: middles, colours: ofBonds, direction, size: tubeSizes(direction, tubeShare * radius) });
    },
  );

  return {
    update({ frame, palette, showChains, beadScale, chainColour, molecule, lens }) {
      const geometry = showChains ? frame?.chains : undefined;
      const radius = beadScale * Math.max(smallestRadius * lengthPerPixel(lens), sceneLength(scene, chains.beadRadius));
      setColours(chainColour, frame?.tension?.scalars.values, frame?.tension && palette);
      if (geometry) setChains(geometry, radius, colours, molecule);
      beads.show(geometry !== undefined, frame?.field !== undefined);
      tubes.show(geometry !== undefined && chains.bonds.length > 0, frame?.field !== undefined);
    },
  };
}
