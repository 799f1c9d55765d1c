/** Chains of too many beads for a mesh each. A bead is one point, shaded as a ball, and a bond is a line. */
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import type vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import type { Scene, Vector } from '../../../engine/study/run-record.ts';
import { eyeDistance, lengthPerPixel } from '../camera.ts';
import { coloursByChain, coloursByTension } from '../chain-colours.ts';
import type { ChainGeometry } from '../chain-geometry.ts';
import type { Palette } from '../colour-maps.ts';
import type { Picture } from '../picture.ts';
import { sceneLength } from '../scene-space.ts';
import { onChange, type Layer, type Passes } from './layer.ts';
import { addMesh } from './meshes.ts';

type Chains = NonNullable<Scene['chains']>;

/** In pixels. Beads are at least the first, and bonds show once beads are the second. */
const radii = { smallest: 1.5, bonded: 3 };

const asBalls = [
  { shaderType: 'Vertex', originalValue: '= pointSize;', replacementValue: '= pointSize / gl_Position.w;' },
  {
    shaderType: 'Fragment',
    originalValue: '//VTK::Light::Impl',
    replacementValue: `vec2 across = 2.0 * gl_PointCoord - 1.0;
      float height = 1.0 - dot(across, across);
      if (height < 0.0) discard;
      gl_FragData[0].rgb *= 0.35 + 0.7 * sqrt(height);`,
  },
];

export const isCrowd = ({ count, beads }: Chains, software: boolean): boolean =>
  count * beads > (software ? 3000 : 30_000);

function addColoured(pass: vtkRenderer, mesh: vtkPolyData, opacity: number, balls: boolean) {
  const { actor, mapper } = addMesh(pass, mesh, { lighting: false, opacity });
  mapper.setScalarVisibility(true);
  if (balls) Object.assign(mapper.getViewSpecificProperties(), { OpenGL: { ShaderReplacements: asBalls } });
  return actor;
}

export function crowdLayer(scene: Scene, chains: Chains, { main, ghost }: Passes): Layer {
  const [balls, bonds] = [vtkPolyData.newInstance(), vtkPolyData.newInstance()];
  const [solid, faint] = [addColoured(main, balls, 1, true), addColoured(ghost, balls, 0.65, true)];
  const lines = addColoured(main, bonds, 1, false);

  const setCells = onChange((molecule: Picture['molecule']) => {
    const first = molecule === 'all' ? 0 : chains.beads * Math.min(molecule, chains.count - 1);
    const count = molecule === 'all' ? chains.count : 1;
    const ends = chains.bonds.flatMap((bond) => [NaN, ...bond]);
    const beads = count * chains.beads;
    balls.getVerts().setData(Uint32Array.from({ length: beads + 1 }, (_, n) => (n === 0 ? beads : first + n - 1)));
    bonds
      .getLines()
      .setData(
        Uint32Array.from({ length: count * ends.length }, (_, n) =>
          n % 3 === 0 ? 2 : first + chains.beads * Math.floor(n / ends.length) + ends[n % ends.length],
        ),
      );
    for (const mesh of [balls, bonds]) mesh.modified();
  });
  const setPoints = onChange(({ beads }: ChainGeometry) => {
    for (const mesh of [balls, bonds]) {
      mesh.getPoints().setData(beads, 3);
      mesh.modified();
    }
  });
  const setColours = onChange((first: Vector, tensions?: Float32Array, palette?: Palette) => {
    const { beads } = tensions && palette ? coloursByTension(chains, tensions, palette) : coloursByChain(chains, first);
    for (const mesh of [balls, bonds]) {
      mesh
        .getPointData()
        .setScalars(vtkDataArray.newInstance({ name: 'colour', numberOfComponents: 4, values: beads }));
      mesh.modified();
    }
  });

  return {
    update({ frame, palette, showChains, beadScale, chainColour, molecule, lens }, { resolution }) {
      const geometry = showChains ? frame?.chains : undefined;
      const radius = beadScale * Math.max(radii.smallest, sceneLength(scene, chains.beadRadius) / lengthPerPixel(lens));
      solid.setVisibility(geometry !== undefined);
      faint.setVisibility(geometry !== undefined && frame?.field !== undefined);
      lines.setVisibility(geometry !== undefined && (radius >= radii.bonded * beadScale || molecule !== 'all'));
      if (!geometry) return;
      setCells(molecule);
      setPoints(geometry);
      setColours(chainColour, frame?.tension?.scalars.values, frame?.tension && palette);
      for (const actor of [solid, faint])
        actor.getProperty().setPointSize(2 * radius * resolution * (lens.parallel ? 1 : eyeDistance));
    },
  };
}
