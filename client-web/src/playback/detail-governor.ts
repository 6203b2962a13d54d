import type { Vec2 } from '../model/camera';

/** Pixels drawn along each of the camera's; more would show nothing new. */
const MOST_SCALE = 2;
/** However slow the graphics, a picture up to this size keeps all its pixels. */
const LEAST_PIXELS = 960 * 540;
/** Under 25 pictures a second. */
const SLOW_MS = 40;
const SLOW_DRAWS_TO_HALVE = 3;
const QUICK_DRAWS_TO_DOUBLE = 900;

/** Draws fewer pixels where the graphics are too slow, as they are without a GPU. */
export class DetailGovernor {
  private mostPixels = Infinity;
  private drawnPixels = Infinity;
  private slowDraws = 0;
  private quickDraws = 0;

  /** The scale at which to draw a picture that the display shows at `displayScale`. */
  scaleFor([width, height]: Vec2, displayScale: number): number {
    const pixels = width * height;
    const allowed = Math.max(this.mostPixels, Math.min(pixels, LEAST_PIXELS));
    const scale = Math.min(displayScale, MOST_SCALE, Math.sqrt(allowed / pixels));
    this.drawnPixels = pixels * scale ** 2;
    return scale;
  }

  /** Takes the time from a display frame with a draw in it to the next display frame. */
  observe(frameMs: number): void {
    const isSlow = frameMs > SLOW_MS;
    this.slowDraws = Math.max(0, this.slowDraws + (isSlow ? 1 : -0.5));
    this.quickDraws = isSlow ? 0 : this.quickDraws + 1;
    if (this.slowDraws >= SLOW_DRAWS_TO_HALVE) {
      this.mostPixels = this.drawnPixels / 2;
      this.slowDraws = 0;
    } else if (this.quickDraws >= QUICK_DRAWS_TO_DOUBLE) {
      this.mostPixels = this.drawnPixels * 2;
      this.quickDraws = 0;
    }
  }
}
