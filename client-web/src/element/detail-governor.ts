/** Pixels drawn for each of the camera's, from the sharpest down. */
const SCALES = [2, 1.4, 1, 0.7];
/** Under 25 pictures a second. */
const SLOW_MS = 40;
const SLOW_DRAWS_TO_STEP = 5;

/** Draws fewer pixels where the graphics are too slow, as they are without a GPU. */
export class DetailGovernor {
  private level = 0;
  private slowDraws = 0;

  get mostScale(): number {
    return SCALES[this.level];
  }

  /** Takes the time from a display frame with a draw in it to the next display frame. */
  observe(frameMs: number): void {
    this.slowDraws = frameMs > SLOW_MS ? this.slowDraws + 1 : Math.max(0, this.slowDraws - 1);
    if (this.slowDraws < SLOW_DRAWS_TO_STEP) return;
    this.slowDraws = 0;
    this.level = Math.min(this.level + 1, SCALES.length - 1);
  }
}
