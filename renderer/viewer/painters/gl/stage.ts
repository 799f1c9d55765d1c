import '@kitware/vtk.js/Rendering/Profiles/Geometry.js';
import '@kitware/vtk.js/Rendering/Profiles/Glyph.js';
import '@kitware/vtk.js/Rendering/Profiles/Volume.js';
import type vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow.js';
import vtkRenderWindowInteractor from '@kitware/vtk.js/Rendering/Core/RenderWindowInteractor.js';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js';
import supportsNorm16Linear from '@kitware/vtk.js/Rendering/OpenGL/Texture/supportsNorm16Linear.js';
import type { Size } from '../../../plots/use-size.ts';

export class GraphicsError extends Error {
  readonly reason: 'unavailable' | 'lost';

  constructor(reason: 'unavailable' | 'lost') {
    super(reason === 'lost' ? 'The WebGL context was lost.' : 'WebGL 2 is not available.');
    this.reason = reason;
  }
}

function isSoftware(gl: WebGL2RenderingContext): boolean {
  const info = gl.getExtension('WEBGL_debug_renderer_info');
  const name = String(gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER));
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(name);
}

/**
 * The window's one WebGL context, off screen. A page may have only 16 and vtk.js never frees one, so every viewer
 * draws here in turn and copies the result to a canvas of its own.
 */
export class Stage {
  private static shared: Stage | undefined;

  /** The shared stage, made anew if its context was lost. */
  static get(): Stage {
    if (!Stage.shared || Stage.shared.gl.isContextLost() || Stage.shared.lost.signal.aborted) {
      Stage.shared = new Stage();
    }
    return Stage.shared;
  }

  /** Does ahead of the first drawing what that would wait for: the context, and vtk.js's trial of another. */
  static ready(): void {
    Stage.get();
    supportsNorm16Linear();
  }

  readonly software: boolean;
  /** Along a side of an image and of a volume, and the points of a volume that is worth drawing. */
  readonly limits: { image: number; voxels: { side: number; count: number } };
  /** Aborted when the context is lost. */
  readonly lost = new AbortController();
  private readonly canvas = document.createElement('canvas');
  private readonly gl: WebGL2RenderingContext;
  private readonly window = vtkRenderWindow.newInstance();
  private readonly view: vtkOpenGLRenderWindow;
  private turn: Promise<unknown> = Promise.resolve();

  private constructor() {
    const gl = this.canvas.getContext('webgl2', { preserveDrawingBuffer: true, powerPreference: 'high-performance' });
    if (!gl) throw new GraphicsError('unavailable');
    this.gl = gl;
    this.software = isSoftware(gl);
    this.limits = {
      image: gl.getParameter(gl.MAX_TEXTURE_SIZE) as number,
      voxels: { side: gl.getParameter(gl.MAX_3D_TEXTURE_SIZE) as number, count: (this.software ? 192 : 256) ** 3 },
    };
    this.canvas.addEventListener('webglcontextlost', () => this.lost.abort());

    // Unmanaged, so that vtk.js does not ask for a lost context back, which it cannot refill.
    this.view = vtkOpenGLRenderWindow.newInstance({ canvas: this.canvas, manageCanvas: false });
    this.window.addView(this.view);
    this.window.setNumberOfLayers(3);
    // The volume mapper consults an interactor. This one is bound to no element.
    this.window.setInteractor(vtkRenderWindowInteractor.newInstance());
    this.view.setRenderable(this.window);
    this.view.initialize();
  }

  add(renderers: vtkRenderer[]): void {
    for (const renderer of renderers) {
      renderer.setDraw(false);
      this.window.addRenderer(renderer);
    }
  }

  remove(renderers: vtkRenderer[]): void {
    for (const renderer of renderers) this.window.removeRenderer(renderer);
    // It is the next pass that frees their buffers and textures.
    if (!this.gl.isContextLost()) this.view.traverseAllPasses();
  }

  /** Runs `job` once the stage is free. */
  inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(job);
    this.turn = Promise.allSettled([result]);
    return result;
  }

  /** Draws, and resolves when the card has finished; copying any sooner would block the window until then. */
  async draw(renderers: vtkRenderer[], { width, height }: Size): Promise<HTMLCanvasElement> {
    const { gl, canvas } = this;
    if (gl.isContextLost()) throw new GraphicsError('lost');
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (gl.drawingBufferWidth < width || gl.drawingBufferHeight < height)
      throw new Error(`The graphics card cannot draw ${width} × ${height} pixels. Choose a lower resolution.`);
    this.view.setSize(width, height);
    for (const renderer of this.window.getRenderers()) renderer.setDraw(renderers.includes(renderer));
    try {
      this.view.traverseAllPasses();
    } finally {
      for (const renderer of renderers) renderer.setDraw(false);
    }

    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) {
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
    gl.deleteSync(fence);
    if (gl.isContextLost()) throw new GraphicsError('lost');
    return canvas;
  }
}
