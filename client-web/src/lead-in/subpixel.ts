// The twin of Java's Subpixel: integer interpolation of a plane, which repeats its edge or,
// if it wraps, joins its sides.
import type { Plane } from '../model/picture';

/** Catmull-Rom weights in 128ths: four taps for each sixteenth of a pixel. */
const CUBIC = new Int32Array(64);
for (let t = 0; t < 16; t++) {
  const before = (-t * t * t + 32 * t * t - 256 * t + 32) >> 6;
  const next = (-3 * t * t * t + 64 * t * t + 256 * t + 32) >> 6;
  const after = (t * t * t - 16 * t * t + 32) >> 6;
  CUBIC.set([before, 128 - before - next - after, next, after], 4 * t);
}

function column(x: number, width: number, wraps: boolean): number {
  if (x >= 0 && x < width) return x;
  return wraps ? (x + width) % width : x < 0 ? 0 : width - 1;
}

/** At a position in sixteenths of a sample. */
export function bicubic(
  { data, width, height }: Plane,
  x16: number,
  y16: number,
  wraps: boolean,
): number {
  const x = x16 >> 4;
  const y = y16 >> 4;
  const x0 = column(x - 1, width, wraps);
  const x1 = column(x, width, wraps);
  const x2 = column(x + 1, width, wraps);
  const x3 = column(x + 2, width, wraps);
  const across = 4 * (x16 & 15);
  const down = 4 * (y16 & 15);
  let sum = 0;
  for (let tap = 0; tap < 4; tap++) {
    const row = Math.min(Math.max(y - 1 + tap, 0), height - 1) * width;
    sum +=
      CUBIC[down + tap] *
      (CUBIC[across] * data[row + x0] +
        CUBIC[across + 1] * data[row + x1] +
        CUBIC[across + 2] * data[row + x2] +
        CUBIC[across + 3] * data[row + x3]);
  }
  return Math.min(Math.max((sum + 8192) >> 14, 0), 255);
}

/** At a position in thirty-seconds of a sample. */
export function bilinear(
  { data, width, height }: Plane,
  x32: number,
  y32: number,
  wraps: boolean,
): number {
  const x = column(x32 >> 5, width, wraps);
  const x1 = column(x + 1, width, wraps);
  const upper = (y32 >> 5) * width;
  const lower = Math.min((y32 >> 5) + 1, height - 1) * width;
  const right = x32 & 31;
  const above = (32 - right) * data[upper + x] + right * data[upper + x1];
  const below = (32 - right) * data[lower + x] + right * data[lower + x1];
  return ((32 - (y32 & 31)) * above + (y32 & 31) * below + 512) >> 10;
}
