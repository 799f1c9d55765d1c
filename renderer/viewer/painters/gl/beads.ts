import vtkCylinderSource from '@kitware/vtk.js/Filters/Sources/CylinderSource.js';
import vtkSphereSource from '@kitware/vtk.js/Filters/Sources/SphereSource.js';
import type vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import { eyeDistance, lengthPerPixel } from '../../camera/camera.ts';
import type { Picture } from '../../picture.ts';
import type { BeadsPart } from '../part.ts';
import { glyphActor, glyphPoints } from './glyphs.ts';
import { actorOf, cellsOf, onChange, pointsOf, type Prop, type Setting } from './prop.ts';

/** A bond's radius over a bead's, and the opacity of the copy that shows through a field. */
const [TUBE, GHOST] = [0.45, 0.65];
/** In pixels: the radius from which the bonds of a crowd show. */
const BONDED = 3;

const hasField = ({ layers }: Picture): boolean =>
  layers.some(
    ({ layer, drawing }) =>
      layer.type !== 'solids' && drawing.parts.some(({ kind }) => kind !== 'lines' && kind !== 'beads'),
  );

const radiusOf = ({ radius, leastPixels }: BeadsPart, side: number, { lens }: Picture): number =>
  Math.max(leastPixels * lengthPerPixel(lens), radius / side);

/** Each actor is made twice: as it is, and as its faint copy. */
function withGhosts({ opacity, showThrough }: BeadsPart, make: (opacity: number) => vtkActor[]) {
  const [solid, faint] = [make(opacity), showThrough ? make(GHOST * opacity) : []];
  const actors: Prop['actors'] = [
    ...solid.map((actor) => ({ pass: opacity < 1 ? ('glass' as const) : ('main' as const), actor })),
    ...faint.map((actor) => ({ pass: 'ghost' as const, actor })),
  ];
  return { solid, faint, actors };
}

/** Rounder while the triangles of all copies stay within a budget. */
function meshedBeads(part: BeadsPart, { side, software }: Setting): Prop {
  const { points, ink, bonds, bondInk } = part;
  const sides = Math.round(Math.max(6, Math.min(32, Math.sqrt(((software ? 1e5 : 4e6) * 3) / points.length))));
  const sphere = vtkSphereSource.newInstance({ radius: 1, thetaResolution: sides, phiResolution: (sides >> 1) + 2 });
  const tube = vtkCylinderSource.newInstance({
    radius: 1,
    height: 1,
    resolution: Math.max(4, sides >> 1),
    direction: [1, 0, 0],
    capping: false,
  });
  const look = { ambient: 0.35, diffuse: 0.7, specular: 0.25, specularPower: 30 };
  const { solid, faint, actors } = withGhosts(part, (opacity) => [
    glyphActor(sphere.getOutputData(), ink, { ...look, opacity }),
    ...(bonds.length > 0 ? [glyphActor(tube.getOutputData(), bondInk, { ...look, opacity })] : []),
  ]);

  const ofBonds = (combine: (from: number, to: number) => number) =>
    Float32Array.from({ length: 1.5 * bonds.length }, (_, n) => {
      const first = 2 * Math.floor(n / 3);
      return combine(points[3 * bonds[first] + (n % 3)], points[3 * bonds[first + 1] + (n % 3)]);
    });
  const [middles, direction] = [ofBonds((from, to) => (from + to) / 2), ofBonds((from, to) => (to - from) / side)];
  const setRadius = onChange((radius: number) => {
    const size = direction.map((_, n) =>
      n % 3 === 0 ? Math.hypot(direction[n], direction[n + 1], direction[n + 2]) : TUBE * radius,
    );
    const copies = [
      glyphPoints({ points, ink, size: points.map(() => radius) }, side),
      glyphPoints({ points: middles, ink: bondInk, direction, size }, side),
    ];
    for (const each of [solid, faint]) each.forEach((actor, n) => actor.getMapper()?.setInputData(copies[n], 0));
  });
  return {
    actors,
    update(picture) {
      setRadius(radiusOf(part, side, picture));
      for (const actor of faint) actor.setVisibility(hasField(picture));
    },
  };
}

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

/** Too many for a mesh each. A bead is one point, shaded as a ball, and a bond is a line. */
function crowd(part: BeadsPart, { side }: Setting): Prop {
  const { points, ink, bonds, opacity } = part;
  const [balls, links] = [pointsOf(points, side, ink), pointsOf(points, side, ink)];
  balls.getVerts().setData(
    cellsOf(
      Uint32Array.from({ length: points.length / 3 }, (_, n) => n),
      points.length / 3,
    ),
  );
  links.getLines().setData(cellsOf(bonds, 2));
  const { solid, faint, actors } = withGhosts(part, (each) => [
    actorOf(balls, ink, { lighting: false, opacity: each }),
  ]);
  for (const actor of [...solid, ...faint])
    Object.assign(actor.getMapper()?.getViewSpecificProperties() ?? {}, { OpenGL: { ShaderReplacements: asBalls } });
  const lines = actorOf(links, ink, { lighting: false, opacity });
  return {
    actors: [...actors, { pass: 'main', actor: lines }],
    update(picture, { resolution }) {
      const pixels = radiusOf(part, side, picture) / lengthPerPixel(picture.lens);
      lines.setVisibility(pixels >= BONDED && bonds.length > 0);
      for (const actor of faint) actor.setVisibility(hasField(picture));
      for (const actor of [...solid, ...faint])
        actor.getProperty().setPointSize(2 * pixels * resolution * (picture.lens.parallel ? 1 : eyeDistance));
    },
  };
}

export function beadsProp(part: BeadsPart, setting: Setting): Prop {
  const count = part.points.length / 3;
  if (count === 0) return { actors: [] };
  return (count > (setting.software ? 3000 : 30_000) ? crowd : meshedBeads)(part, setting);
}
