import { WebGLRenderer, WebGLRenderTarget } from 'three';
import { wraps, type CameraFile } from '../model/camera';
import type { Catalog } from '../model/catalog';
import type { Eye } from '../model/eye';
import type { Plane, YuvPicture } from '../model/picture';
import { DisplayPainter, type DisplayPicture } from './display-painter';
import { EyePass } from './eye-pass';
import { HeldView } from './held-view';
import { Painter, type Source } from './painter';
import { pngOf } from './png';
import { sharesFor } from './view-choice';

type Rig = Pick<Catalog, 'views' | 'depthRange'>;

/** Draws any viewpoint from the views that it holds. */
export class ViewRenderer {
  private readonly gl: WebGLRenderer;
  private readonly painter: Painter;
  private readonly eyePass: EyePass;
  private readonly held = new Map<string, HeldView>();
  private displayPainter?: DisplayPainter;
  private rig?: Rig;
  private shown?: CameraFile;

  /** Throws where there is no WebGL 2. */
  constructor(private readonly canvas: HTMLCanvasElement) {
    this.gl = new WebGLRenderer({ canvas, depth: false });
    this.gl.autoClear = false;
    this.gl.sortObjects = false;
    this.painter = new Painter(this.gl);
    this.eyePass = new EyePass(this.gl);
    canvas.addEventListener('webglcontextrestored', this.redraw);
  }

  get context(): WebGLRenderingContext | WebGL2RenderingContext {
    return this.gl.getContext();
  }

  get isLost(): boolean {
    return this.gl.getContext().isContextLost();
  }

  /** Drops every view. */
  setRig(rig: Rig): void {
    this.rig = rig;
    for (const name of this.held.keys()) this.dropView(name);
  }

  /** The planes must stay as they are until the view is next set or dropped. */
  setView(name: string, colour: YuvPicture, depth: Plane): void {
    const isRing = this.rig?.views.some((view) => view.name === name && wraps(view.camera));
    const view = this.held.get(name) ?? new HeldView(isRing ?? false);
    this.held.set(name, view);
    view.set(colour, depth);
  }

  dropView(name: string): void {
    this.held.get(name)?.dispose();
    this.held.delete(name);
  }

  /** Gives the canvas the camera's size, and draws. With no views, the last picture stays. */
  draw(camera: CameraFile): void {
    this.shown = camera;
    const sources = this.sourcesFor(camera);
    if (!this.rig || sources.length === 0 || this.isLost) return;
    const [width, height] = camera.size;
    if (this.canvas.width !== width || this.canvas.height !== height) {
      this.gl.setSize(width, height, false);
    }
    this.painter.paint(null, camera, sources, this.rig.depthRange);
  }

  /** Shows several views at once, and gives the canvas the size that their arrangement has. */
  drawDisplay(picture: DisplayPicture): void {
    const { rig } = this;
    this.shown = undefined;
    if (!rig || this.isLost) return;
    this.displayPainter ??= new DisplayPainter(this.gl);
    this.displayPainter.paint(picture, (target, camera) => {
      const sources = this.sourcesFor(camera);
      if (sources.length > 0) this.painter.paint(target, camera, sources, rig.depthRange);
    });
  }

  /** Draws into a headset's framebuffer. The canvas keeps its size. */
  drawEyes(eyes: readonly Eye[], framebuffer: WebGLFramebuffer | null): void {
    const { picture } = this.eyePass;
    for (const eye of eyes) {
      const sources = this.sourcesFor(eye.picture);
      if (!this.rig || sources.length === 0 || this.isLost) return;
      picture.setSize(...eye.picture.size);
      this.painter.paint(picture, eye.picture, sources, this.rig.depthRange);
      this.eyePass.show(eye, framebuffer);
    }
  }

  /** A PNG at the camera's size, of the views as they are at this call. The canvas is untouched. */
  async snapshot(camera: CameraFile): Promise<Blob> {
    const sources = this.sourcesFor(camera);
    if (!this.rig || sources.length === 0) throw new Error('There is no picture to draw from yet.');
    const [width, height] = camera.size;
    const largest = this.gl.capabilities.maxTextureSize;
    if (Math.max(width, height) > largest) {
      throw new RangeError(`This device draws up to ${largest} pixels a side.`);
    }
    const target = new WebGLRenderTarget(width, height, { depthBuffer: false });
    const pixels = new Uint8Array(4 * width * height);
    this.painter.paint(target, camera, sources, this.rig.depthRange);
    this.gl.readRenderTargetPixels(target, 0, 0, width, height, pixels);
    this.gl.setRenderTarget(null);
    target.dispose();
    if (this.isLost) {
      throw new Error('The browser has taken the GPU away for the moment. Try again.');
    }
    return pngOf(pixels, camera.size);
  }

  dispose(): void {
    this.canvas.removeEventListener('webglcontextrestored', this.redraw);
    for (const name of this.held.keys()) this.dropView(name);
    this.painter.dispose();
    this.eyePass.dispose();
    this.displayPainter?.dispose();
    this.gl.dispose();
    // A page gets only some sixteen contexts, and would otherwise wait for the collector.
    if (!this.isLost) this.gl.forceContextLoss();
  }

  /** The views that the camera calls for or, until all of those are held, the best that are. */
  private sourcesFor(camera: CameraFile): Source[] {
    if (!this.rig) return [];
    let shares = sharesFor(this.rig, camera);
    if (!shares.every(({ view }) => this.held.has(view.name))) {
      const views = this.rig.views.filter(({ name }) => this.held.has(name));
      shares = sharesFor({ ...this.rig, views }, camera);
    }
    return shares.flatMap((share) => {
      const held = this.held.get(share.view.name);
      return held ? [{ ...share, held }] : [];
    });
  }

  private readonly redraw = (): void => {
    for (const view of this.held.values()) view.cornersAreStale = true;
    if (this.shown) this.draw(this.shown);
  };
}
