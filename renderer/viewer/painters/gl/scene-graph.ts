import vtkCamera from '@kitware/vtk.js/Rendering/Core/Camera.js';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import { scaled } from '../../../../engine/physics/geometry/shape.ts';
import { eyeDistance } from '../../camera/camera.ts';
import { inksOf, rgbOf } from '../../colours/inks.ts';
import type { Picture } from '../../picture.ts';
import { boxEdges, graphicsBox, longestSide } from '../../space/box.ts';
import { between, lengthOf, moved } from '../../space/vectors.ts';
import { type CloudPart, linesPart, type Part } from '../part.ts';
import { beadsProp } from './beads.ts';
import { cloudProp, mixedClouds } from './cloud.ts';
import { imageProp } from './image.ts';
import { linesProp } from './lines.ts';
import { type Detail, onChange, type Pass, type Prop, type Setting } from './prop.ts';
import { surfaceProp } from './surface.ts';

function propOf(part: Part, setting: Setting): Prop {
  if (part.kind === 'image') return imageProp(part, setting);
  if (part.kind === 'surface') return surfaceProp(part, setting);
  if (part.kind === 'lines') return linesProp(part, setting);
  if (part.kind === 'beads') return beadsProp(part, setting);
  return part.kind === 'cloud' ? cloudProp(part, setting) : { actors: [] };
}

/** How far the beads of chains that stick out of the box reach from its middle, in the study's units. */
function reachOf(parts: Part[], [x, y, z]: number[]): number {
  let reach = 0;
  for (const part of parts)
    for (let at = 0; part.kind === 'beads' && at < part.points.length; at += 3)
      reach = Math.max(
        reach,
        part.radius + lengthOf([part.points[at] - x, part.points[at + 1] - y, part.points[at + 2] - z]),
      );
  return reach;
}

const passesOfRenderers: Pass[][] = [['main'], ['lines', 'glass'], ['ghost']];

/** The vtk.js objects of one view. Each part keeps its own for as long as it is in the picture. */
export class SceneGraph {
  readonly renderers: vtkRenderer[];
  private readonly software: boolean;
  private readonly camera = vtkCamera.newInstance();
  private props = new Map<Part, Prop>();
  private clouds: { given: CloudPart[]; mixed: CloudPart[] } = { given: [], mixed: [] };
  private box: Part[] = [];
  private reach = 0;

  constructor(software: boolean) {
    this.software = software;
    this.renderers = passesOfRenderers.map((_, layer) => {
      const renderer = vtkRenderer.newInstance({ preserveColorBuffer: layer > 0, preserveDepthBuffer: layer === 1 });
      renderer.setLayer(layer);
      renderer.setActiveCamera(this.camera);
      return renderer;
    });
  }

  update(picture: Picture, detail: Detail): void {
    const { layers, space, showBox, dark } = picture;
    this.renderers[0].setBackground(...scaled(rgbOf(inksOf(dark).background), 1 / 255), 1);
    this.setBox(space, showBox, dark);
    this.setParts(layers, space, this.box);
    this.aim(picture);
    for (const prop of this.props.values()) prop.update?.(picture, detail);
  }

  private readonly setBox = onChange(({ scene }: Picture['space'], isShown: boolean, dark: boolean) => {
    const look = { ink: rgbOf(inksOf(dark).outline), width: 1, opacity: 0.75 };
    this.box =
      isShown && !scene.unbounded
        ? [
            linesPart(
              boxEdges(scene.size).map(({ ends }) => ends),
              look,
            ),
          ]
        : [];
  });

  private readonly setParts = onChange((layers: Picture['layers'], { scene }: Picture['space'], box: Part[]) => {
    const all = layers.flatMap(({ drawing }) => drawing.parts);
    const given = all.filter((part) => part.kind === 'cloud');
    if (given.length !== this.clouds.given.length || given.some((cloud, n) => cloud !== this.clouds.given[n]))
      this.clouds = { given, mixed: mixedClouds(given) };
    // An image's rim is blended with what is there already, so it comes after the solids that it meets.
    const [images, others] = [
      all.filter(({ kind }) => kind === 'image'),
      all.filter(({ kind }) => kind !== 'image' && kind !== 'cloud'),
    ];
    const parts = [...others, ...images, ...this.clouds.mixed, ...box];
    const setting = { side: longestSide(scene), software: this.software };
    this.props = new Map(parts.map((part) => [part, this.props.get(part) ?? propOf(part, setting)]));
    this.reach = reachOf(all, scaled(scene.size, 0.5)) / setting.side;

    const actors = [...this.props.values()].flatMap((prop) => prop.actors);
    for (const [layer, renderer] of this.renderers.entries()) {
      const wanted = passesOfRenderers[layer].flatMap((pass) =>
        actors.flatMap((each) => (each.pass === pass ? each.actor : [])),
      );
      renderer.removeAllViewProps();
      for (const actor of wanted) renderer.addViewProp(actor);
    }
  });

  private aim({ lens: { target, up, back, parallel, halfHeight }, space: { scene } }: Picture): void {
    const half = scaled(graphicsBox(scene), 0.5);
    const reach = 1.1 * (lengthOf(between(half, target)) + Math.max(lengthOf(half), this.reach));
    const distance = parallel ? eyeDistance + reach : eyeDistance;
    const { camera } = this;
    camera.setFocalPoint(...target);
    camera.setPosition(...moved(target, distance, back));
    camera.setViewUp(...up);
    camera.setParallelProjection(parallel);
    camera.setParallelScale(halfHeight);
    camera.setViewAngle((360 / Math.PI) * Math.atan(halfHeight / eyeDistance));
    camera.setClippingRange(Math.max(0.1, distance - reach), distance + reach);
  }
}
