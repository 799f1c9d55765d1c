import type { SurfacePart } from '../part.ts';
import { actorOf, arrayOf, cellsOf, pointsOf, type Prop, type Setting } from './prop.ts';

const finishes = {
  matt: { ambient: 0.78, diffuse: 0.26 },
  glossy: { ambient: 0.38, diffuse: 0.66, specular: 0.2, specularPower: 25 },
};

/** Glass this faint is left out of drafts: it is hardly seen, and often covers the whole picture. */
const FAINT = 0.06;

export function surfaceProp(part: SurfacePart, { side }: Setting): Prop {
  const { sides, finish, opacity, draft } = part;
  // The far side of glass is drawn first, for the near one to be blended over it.
  const turns = sides === 'both' && opacity < 1 ? (['back', 'front'] as const) : [sides];
  const [still, moving] = [part, draft].map((mesh) => {
    if (!mesh || mesh.corners.length === 0) return [];
    const data = pointsOf(mesh.points, side, mesh.ink);
    data.getPolys().setData(cellsOf(mesh.corners, 3));
    data.getPointData().setNormals(arrayOf('normal', 3, mesh.normals));
    return turns.map((seen) =>
      actorOf(data, mesh.ink, {
        ...finishes[finish],
        opacity,
        backfaceCulling: seen === 'front',
        frontfaceCulling: seen === 'back',
      }),
    );
  });
  return {
    actors: [...still, ...moving].map((actor) => ({ pass: opacity < 1 ? 'glass' : 'main', actor })),
    update(_, { isDraft }) {
      for (const actor of still) actor.setVisibility(!isDraft || (moving.length === 0 && opacity > FAINT));
      for (const actor of moving) actor.setVisibility(isDraft);
    },
  };
}
