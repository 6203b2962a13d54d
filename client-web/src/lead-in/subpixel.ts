// The twin of Java's Subpixel.
import type { Plane } from '../model/picture';
import { wordsOf } from './warped';

/** Catmull-Rom weights in 128ths: four taps for each sixteenth of a pixel. */
const CUBIC = new Int32Array(64);
for (let t = 0; t < 16; t++) {
  const before = (-t * t * t + 32 * t * t - 256 * t + 32) >> 6;
  const next = (-3 * t * t * t + 64 * t * t + 256 * t + 32) >> 6;
  const after = (t * t * t - 16 * t * t + 32) >> 6;
  CUBIC.set([before, 128 - before - next - after, next, after], 4 * t);
}

/** Integer interpolation of a plane, which repeats its edge or, if it wraps, joins its sides. */
export class Subpixel {
  private readonly data: Uint8Array;
  private readonly words: DataView;
  private readonly width: number;
  private readonly height: number;
  private readonly cubic = CUBIC;

  constructor(
    plane: Plane,
    private readonly wraps: boolean,
  ) {
    ({ data: this.data, width: this.width, height: this.height } = plane);
    this.words = wordsOf(plane.data);
  }

  /** At a position in sixteenths of a sample. */
  bicubic(x16: number, y16: number): number {
    const { words, width, cubic } = this;
    const x = (x16 >> 4) - 1;
    const y = (y16 >> 4) - 1;
    let first, second, third, fourth;
    if (x >= 0 && x + 3 < width && y >= 0 && y + 3 < this.height) {
      const at = y * width + x;
      first = words.getInt32(at, true);
      second = words.getInt32(at + width, true);
      third = words.getInt32(at + 2 * width, true);
      fourth = words.getInt32(at + 3 * width, true);
    } else {
      first = this.fourAtEdge(x, y);
      second = this.fourAtEdge(x, y + 1);
      third = this.fourAtEdge(x, y + 2);
      fourth = this.fourAtEdge(x, y + 3);
    }
    // Two columns are filtered at once, in the halves of a word. Adding 8192 keeps each positive.
    const down = (y16 & 15) << 2;
    const even =
      (Math.imul(cubic[down], first & 0xff00ff) +
        Math.imul(cubic[down + 1], second & 0xff00ff) +
        Math.imul(cubic[down + 2], third & 0xff00ff) +
        Math.imul(cubic[down + 3], fourth & 0xff00ff) +
        0x20002000) |
      0;
    const odd =
      (Math.imul(cubic[down], (first >> 8) & 0xff00ff) +
        Math.imul(cubic[down + 1], (second >> 8) & 0xff00ff) +
        Math.imul(cubic[down + 2], (third >> 8) & 0xff00ff) +
        Math.imul(cubic[down + 3], (fourth >> 8) & 0xff00ff) +
        0x20002000) |
      0;
    const across = (x16 & 15) << 2;
    const sum =
      Math.imul(cubic[across], even & 0xffff) +
      Math.imul(cubic[across + 1], odd & 0xffff) +
      Math.imul(cubic[across + 2], even >>> 16) +
      Math.imul(cubic[across + 3], odd >>> 16);
    return Math.min(Math.max((sum - 128 * 8192 + 8192) >> 14, 0), 255);
  }

  /** At a position in thirty-seconds of a sample. */
  bilinear(x32: number, y32: number): number {
    const { data, width } = this;
    const x = this.column(x32 >> 5);
    const x1 = this.column(x + 1);
    const upper = (y32 >> 5) * width;
    const lower = Math.min((y32 >> 5) + 1, this.height - 1) * width;
    const right = x32 & 31;
    const above = (32 - right) * data[upper + x] + right * data[upper + x1];
    const below = (32 - right) * data[lower + x] + right * data[lower + x1];
    return ((32 - (y32 & 31)) * above + (y32 & 31) * below + 512) >> 10;
  }

  /** Four samples of a row, the leftmost in the lowest byte. */
  private fourAtEdge(x: number, y: number): number {
    const row = Math.min(Math.max(y, 0), this.height - 1) * this.width;
    let four = 0;
    for (let tap = 3; tap >= 0; tap--) four = (four << 8) | this.data[row + this.column(x + tap)];
    return four;
  }

  private column(x: number): number {
    const { width } = this;
    if (x >= 0 && x < width) return x;
    return this.wraps ? (x + width) % width : x < 0 ? 0 : width - 1;
  }
}
