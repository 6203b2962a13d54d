import { magnified } from '../controls/poses';
import type { DecodedView } from '../decode/protocol';
import type { CameraFile, Vec2 } from '../model/camera';
import type { Catalog } from '../model/catalog';
import type { Eye } from '../model/eye';
import { ViewRenderer } from '../render/view-renderer';
import { warmUp } from '../render/warm-up';
import type { DetailGovernor } from './detail-governor';
import type { DisplayPlan } from './display-plan';
import { html } from '../dom';

const FADE_MS = 260;
const SLIDE_PERCENT = 3;
/** A browser that has not given the context back by now may never do so. */
const RESTORING_MS = 2000;
const MOST_RENEWALS = 5;

/** The canvas that is drawn on, and a still over it that hides a change of camera. */
export class Screen {
  onRestored?: () => void;
  onLostForGood?: () => void;
  /** What the canvas shows. */
  private drawn?: CameraFile;
  private canvas = html('canvas');
  private readonly still = html('canvas', { hidden: '' });
  private readonly captions = html(
    'div',
    { class: 'captions', hidden: '' },
    ...['Unfiltered', 'Pre-filtered'].map((text) => html('span', {}, text)),
  );
  private renderer = new ViewRenderer(this.canvas);
  private catalog?: Catalog;
  private restoreTimer?: ReturnType<typeof setTimeout>;
  private loaded = new Map<string, DecodedView>();
  private fade?: Animation;
  /** Set while the still waits for the picture that replaces it. */
  private slidePercent?: number;

  /** Nothing where there is no WebGL 2. */
  static within(holder: HTMLElement): Screen | undefined {
    try {
      return new Screen(holder);
    } catch {
      return undefined;
    }
  }

  private constructor(private readonly holder: HTMLElement) {
    holder.append(this.canvas, this.still, this.captions);
    this.watchContext();
  }

  get isLost(): boolean {
    return this.renderer.isLost;
  }

  get context(): WebGLRenderingContext | WebGL2RenderingContext {
    return this.renderer.context;
  }

  /** To be called before the first `setRig`. */
  warmUp(): void {
    warmUp(this.renderer);
  }

  setRig(catalog: Catalog): void {
    this.load([]);
    this.catalog = catalog;
    this.renderer.setRig(catalog);
    this.drawn = undefined;
  }

  /** Replaces all the views, so that two instants never mix. */
  load(views: readonly DecodedView[]): void {
    const next = new Map(views.map((view) => [view.name, view]));
    for (const name of this.loaded.keys()) if (!next.has(name)) this.renderer.dropView(name);
    for (const view of views) {
      if (this.loaded.get(view.name) !== view)
        this.renderer.setView(view.name, view.colour, view.depth);
    }
    this.loaded = next;
  }

  /** The camera's whole picture, in its own shape, as large as fits. */
  fitted(camera: CameraFile, governor: DetailGovernor): CameraFile {
    const [width, height] = camera.size;
    const fit = Math.min(this.holder.clientWidth / width, this.holder.clientHeight / height);
    const scale = governor.scaleFor(camera.size, fit * devicePixelRatio || 1);
    const size: Vec2 = [Math.ceil(width * scale), Math.ceil(height * scale)];
    return magnified(camera, scale, size);
  }

  /** Says whether the GPU was there to draw. */
  draw(camera: CameraFile, governor: DetailGovernor): boolean {
    this.drawn = this.fitted(camera, governor);
    this.renderer.draw(this.drawn);
    return this.reveal(false);
  }

  drawDisplay(plan: DisplayPlan): boolean {
    const { width, height } = this.holder.getBoundingClientRect();
    this.drawn = undefined;
    this.renderer.drawDisplay({
      ...plan,
      room: [width * devicePixelRatio, height * devicePixelRatio],
    });
    return this.reveal(plan.grid[0] * plan.grid[1] > plan.views);
  }

  private reveal(isComparison: boolean): boolean {
    this.captions.hidden = !isComparison;
    if (this.slidePercent !== undefined) this.fadeStill(this.slidePercent);
    this.slidePercent = undefined;
    return !this.isLost;
  }

  drawEyes(views: readonly DecodedView[], eyes: Eye[], framebuffer: WebGLFramebuffer | null): void {
    this.drawn = undefined;
    this.load(views);
    this.renderer.drawEyes(eyes, framebuffer);
  }

  /** Keeps the present picture up until the next `draw`, and then lets it drift off to one side. */
  holdStill(drift: 'left' | 'right'): void {
    if (!this.drawn || this.loaded.size === 0 || this.slidePercent !== undefined) return;
    // A WebGL canvas can be copied only in the task that drew it.
    this.renderer.draw(this.drawn);
    [this.still.width, this.still.height] = this.drawn.size;
    this.still.getContext('2d')?.drawImage(this.canvas, 0, 0);
    this.fade?.cancel();
    this.still.hidden = false;
    const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.slidePercent = calm ? 0 : drift === 'left' ? -SLIDE_PERCENT : SLIDE_PERCENT;
  }

  snapshot(camera: CameraFile): Promise<Blob> {
    // The views that it holds are no longer those of the canvas.
    this.drawn = undefined;
    return this.renderer.snapshot(camera);
  }

  dispose(): void {
    clearTimeout(this.restoreTimer);
    this.renderer.dispose();
    this.canvas.remove();
    this.still.remove();
    this.captions.remove();
  }

  private watchContext(): void {
    const { canvas } = this;
    canvas.addEventListener('webglcontextlost', () => {
      if (canvas.isConnected) this.restoreTimer = setTimeout(() => this.renew(1), RESTORING_MS);
    });
    canvas.addEventListener('webglcontextrestored', () => {
      clearTimeout(this.restoreTimer);
      this.onRestored?.();
    });
  }

  /** A new canvas may get a context where the old one does not. */
  private renew(attempt: number): void {
    const canvas = html('canvas');
    try {
      const renderer = new ViewRenderer(canvas);
      this.renderer.dispose();
      this.renderer = renderer;
    } catch {
      // Phones give a hidden page no GPU, which says nothing of a visible one.
      const next = document.hidden ? attempt : attempt + 1;
      if (next > MOST_RENEWALS) this.onLostForGood?.();
      else this.restoreTimer = setTimeout(() => this.renew(next), RESTORING_MS);
      return;
    }
    this.canvas.replaceWith(canvas);
    this.canvas = canvas;
    this.watchContext();
    if (this.catalog) this.setRig(this.catalog);
    this.onRestored?.();
  }

  private fadeStill(slidePercent: number): void {
    this.fade = this.still.animate(
      { opacity: [1, 0], translate: ['0', `${slidePercent}%`] },
      { duration: FADE_MS, easing: 'ease-out', fill: 'forwards' },
    );
    this.fade.onfinish = () => (this.still.hidden = true);
  }
}
