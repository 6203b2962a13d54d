import type { Desk, Shown } from './desk';
import { input, part, pen } from './parts';

const WIDEST_PX = 400;
const SWAY_MS = 3000;
/** As in the player: the nearness that stays put, and how far the nearest moves, in picture sides. */
const PIVOT = 85;
const MOST_SHIFT = 0.07;
const OPAQUE = 0xff000000;

/** The frame seen from a little to either side, or its depth. */
export class Preview {
  private readonly canvas = part('preview', HTMLCanvasElement);
  private readonly sway = input('sway');
  private readonly showDepth = input('show-depth');
  private shown?: Shown;
  private colours = new Uint32Array();
  private nearness = new Uint8Array();
  /** From −1 to 1, while the pointer is over the preview. */
  private pointed?: number;
  private drawn = '';

  constructor(private readonly desk: Desk) {
    const { canvas } = this;
    const scale = Math.min(1, WIDEST_PX / Math.max(...desk.project.size));
    [canvas.width, canvas.height] = desk.project.size.map((side) => Math.ceil(side * scale));
    this.sway.checked = !matchMedia('(prefers-reduced-motion: reduce)').matches;
    canvas.onpointermove = ({ offsetX }) => (this.pointed = (2 * offsetX) / canvas.clientWidth - 1);
    canvas.onpointerleave = () => (this.pointed = undefined);
    requestAnimationFrame(this.tick);
  }

  private readonly tick = (nowMs: number): void => {
    const { shown } = this.desk;
    if (shown && shown !== this.shown) this.load(shown);
    const swing = this.sway.checked ? Math.sin((2 * Math.PI * nowMs) / SWAY_MS) : 0;
    const side = this.showDepth.checked ? undefined : (this.pointed ?? swing);
    if (this.shown && this.drawn !== String(side)) this.draw(side);
    requestAnimationFrame(this.tick);
  };

  private load(shown: Shown): void {
    const { width, height } = this.canvas;
    const context = pen(this.canvas);
    context.drawImage(shown.picture, 0, 0, width, height);
    this.colours = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
    const all = atob(shown.labels.nearness);
    const [fullWidth, fullHeight] = this.desk.project.size;
    this.nearness = new Uint8Array(width * height).map((_, index) => {
      const x = Math.floor((((index % width) + 0.5) * fullWidth) / width);
      const y = Math.floor(((Math.floor(index / width) + 0.5) * fullHeight) / height);
      return all.charCodeAt(y * fullWidth + x);
    });
    this.shown = shown;
    this.drawn = '';
  }

  /** With no side, the depth. */
  private draw(side?: number): void {
    const { width, height } = this.canvas;
    const image = new ImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    if (side === undefined)
      this.nearness.forEach((grey, i) => (pixels[i] = OPAQUE + grey * 0x10101));
    else for (let y = 0; y < height; y++) this.shiftRow(y * width, side, pixels);
    pen(this.canvas).putImageData(image, 0, 0);
    this.drawn = String(side);
  }

  /** In this order near things are drawn over far ones, and the far side of a gap fills it. */
  private shiftRow(start: number, side: number, pixels: Uint32Array): void {
    const { width, height } = this.canvas;
    const perNearness = (-side * MOST_SHIFT * Math.max(width, height)) / (255 - PIVOT);
    const way = side > 0 ? 1 : -1;
    const column = (step: number) => start + (way > 0 ? step : width - 1 - step);
    for (let step = 0, filledTo = -1; step < width; step++) {
      const from = column(step);
      const to = Math.round(step + way * perNearness * (this.nearness[from] - PIVOT));
      const last = step === width - 1 ? width - 1 : Math.min(to, width - 1);
      for (let at = Math.max(0, Math.min(filledTo + 1, to)); at <= last; at++) {
        pixels[column(at)] = this.colours[from];
      }
      filledTo = to;
    }
  }
}
