// The twin of Java's Subpixel.
import type { YuvPicture } from '../model/picture';
import { wordsOf } from './planes';

/** Pixels of one row, and where a reference has them. */
export interface Sightings {
  y: number;
  /** Up to `end`, three numbers each: its column, and x and y there in sixteenths. */
  readonly places: Int32Array;
  end: number;
}

/** For each sixteenth of a pixel, Catmull-Rom's four weights in 128ths, a byte each, less their signs. */
const CUBIC = Int32Array.from({ length: 16 }, (_, t) => {
  const before = (-t * t * t + 32 * t * t - 256 * t + 32) >> 6;
  const next = (-3 * t * t * t + 64 * t * t + 256 * t + 32) >> 6;
  const after = (t * t * t - 16 * t * t + 32) >> 6;
  return -before | ((128 - before - next - after) << 8) | (next << 16) | (-after << 24);
});

/** Integer interpolation of a picture, which repeats its edge or, if it wraps, joins its sides. */
export class Sampler {
  private readonly words: DataView;
  /** Those of a row's places that need samples from beyond the edge. */
  private readonly atEdge: Int32Array;

  constructor(
    private readonly picture: YuvPicture,
    private readonly wraps: boolean,
  ) {
    this.words = wordsOf(picture.y.data);
    this.atEdge = new Int32Array(picture.y.width);
  }

  /** Each sample goes through its plane's table of `corrections`. */
  paint(seen: Sightings, corrections: readonly Uint8Array[], into: YuvPicture): void {
    const corrected = corrections[0];
    const luma = into.y;
    const leftOut = this.bicubicInside(seen, corrected, luma.data);
    for (let next = 0; next < leftOut; next++) {
      const at = this.atEdge[next];
      const sample = this.bicubicAnywhere(seen.places[at + 1], seen.places[at + 2]);
      luma.data[seen.y * luma.width + seen.places[at]] = corrected[sample];
    }
    if (seen.y % 2 === 0) this.bilinearChroma(seen, corrections[1], corrections[2], into);
  }

  /** Gives the count of `atEdge`. A call in this loop, however rare, would slow all of it. */
  private bicubicInside(
    { y: row, places, end }: Sightings,
    corrected: Uint8Array,
    to: Uint8Array,
  ): number {
    const { words, atEdge } = this;
    const cubic = CUBIC;
    const width = this.picture.y.width | 0;
    const lastX = (width - 4) | 0;
    const lastY = (this.picture.y.height - 4) | 0;
    const start = Math.imul(row, width);
    let leftOut = 0;
    for (let at = 0; at < end; at = (at + 3) | 0) {
      const x16 = places[(at + 1) | 0];
      const y16 = places[(at + 2) | 0];
      const x = ((x16 >> 4) - 1) | 0;
      const y = ((y16 >> 4) - 1) | 0;
      if ((x | y | (lastX - x) | (lastY - y)) < 0) {
        atEdge[leftOut++] = at;
        continue;
      }
      let from = (Math.imul(y, width) + x) | 0;
      const first = words.getInt32(from, true);
      const second = words.getInt32((from = (from + width) | 0), true);
      const third = words.getInt32((from = (from + width) | 0), true);
      const fourth = words.getInt32((from + width) | 0, true);
      // Two columns are filtered at once, in the halves of a word. Adding 8192 keeps each positive.
      const down = cubic[y16 & 15];
      const even =
        (weigh(down, first & 0xff00ff, second & 0xff00ff, third & 0xff00ff, fourth & 0xff00ff) +
          0x20002000) |
        0;
      const odd =
        (weigh(
          down,
          (first >> 8) & 0xff00ff,
          (second >> 8) & 0xff00ff,
          (third >> 8) & 0xff00ff,
          (fourth >> 8) & 0xff00ff,
        ) +
          0x20002000) |
        0;
      const sum = weigh(cubic[x16 & 15], even & 0xffff, odd & 0xffff, even >>> 16, odd >>> 16);
      const sample = (sum - 127 * 8192) >> 14;
      to[(start + places[at]) | 0] = corrected[sample >> 8 === 0 ? sample : sample < 0 ? 0 : 255];
    }
    return leftOut;
  }

  private bicubicAnywhere(x16: number, y16: number): number {
    const { data, width, height } = this.picture.y;
    const x = x16 >> 4;
    const a = this.column(x - 1);
    const b = this.column(x);
    const c = this.column(x + 1);
    const d = this.column(x + 2);
    const along = (y: number) => {
      const row = Math.min(Math.max(y, 0), height - 1) * width;
      return weigh(CUBIC[x16 & 15], data[row + a], data[row + b], data[row + c], data[row + d]);
    };
    const y = y16 >> 4;
    const sum = weigh(CUBIC[y16 & 15], along(y - 1), along(y), along(y + 1), along(y + 2));
    return Math.min(Math.max((sum + 8192) >> 14, 0), 255);
  }

  /** Sixteenths of a luma sample are thirty-seconds of a chroma sample. */
  private bilinearChroma(
    { y: row, places, end }: Sightings,
    correctedU: Uint8Array,
    correctedV: Uint8Array,
    into: YuvPicture,
  ): void {
    const u = this.picture.u.data;
    const v = this.picture.v.data;
    const toU = into.u.data;
    const toV = into.v.data;
    const width = into.u.width | 0;
    const afterLast = this.wraps ? 0 : (width - 1) | 0;
    const lastY = (into.u.height - 1) | 0;
    const start = Math.imul(row >> 1, width);
    for (let at = 0; at < end; at = (at + 3) | 0) {
      if (places[at] & 1) continue;
      const x32 = places[(at + 1) | 0];
      const y32 = places[(at + 2) | 0];
      const x = x32 >> 5 < width ? x32 >> 5 : afterLast;
      const x1 = ((x + 1) | 0) < width ? (x + 1) | 0 : afterLast;
      const upper = Math.imul(y32 >> 5, width);
      const lower = y32 >> 5 < lastY ? (upper + width) | 0 : upper;
      const a = (upper + x) | 0;
      const b = (upper + x1) | 0;
      const c = (lower + x) | 0;
      const d = (lower + x1) | 0;
      // U in the low half of a word, and V in the high one.
      const above = mix(u[a] | (v[a] << 16), u[b] | (v[b] << 16), x32 & 31);
      const below = mix(u[c] | (v[c] << 16), u[d] | (v[d] << 16), x32 & 31);
      const to = (start + (places[at] >> 1)) | 0;
      toU[to] = correctedU[(mix(above & 0xffff, below & 0xffff, y32 & 31) + 512) >> 10];
      toV[to] = correctedV[(mix(above >> 16, below >> 16, y32 & 31) + 512) >> 10];
    }
  }

  private column(x: number): number {
    const { width } = this.picture.y;
    if (x >= 0 && x < width) return x;
    return this.wraps ? (x + width) % width : x < 0 ? 0 : width - 1;
  }
}

const weigh = (weights: number, a: number, b: number, c: number, d: number): number =>
  (Math.imul((weights >> 8) & 255, b) +
    Math.imul((weights >> 16) & 255, c) -
    Math.imul(weights & 255, a) -
    Math.imul(weights >> 24, d)) |
  0;

/** In thirty-seconds. */
const mix = (a: number, b: number, share: number): number =>
  ((a << 5) + Math.imul(b - a, share)) | 0;
