// The twin of Java's CodedDepth and DepthCodes.
import type { Vec2 } from '../model/camera';
import type { Plane } from '../model/picture';

export const FARTHEST_CODE = 16;
const NEAREST_CODE = 235;
/** Neighbours further apart than this many codes lie on different surfaces. */
const EDGE_CODES = 18;

export const clampCode = (code: number): number =>
  Math.min(Math.max(code, FARTHEST_CODE), NEAREST_CODE);

export const inverseDepthPerCode = ([near, far]: Vec2): number =>
  (1 / near - 1 / far) / (NEAREST_CODE - FARTHEST_CODE);

/** A decoded depth picture, read at the pixels of its view, which is usually larger. */
export class CodedDepth {
  readonly codes: Uint8Array;
  /** By a view's column, and one more for a position that rounds past the last. */
  readonly nearestColumns: Int32Array;
  /** By a view's row: where the nearest row of `codes` starts. */
  readonly nearestRows: Int32Array;
  /** Inverse depth. */
  readonly ofCode: Float64Array;
  private readonly columns16: Int32Array;
  private readonly rows16: Int32Array;
  /** The inverse depth of the farthest code, and of a 256th of a code. */
  private readonly scale: Float64Array;

  constructor(
    private readonly plane: Plane,
    [width, height]: Vec2,
    depthRange: Vec2,
  ) {
    this.codes = plane.data;
    this.columns16 = positions16(width, plane.width);
    this.rows16 = positions16(height, plane.height);
    this.nearestColumns = new Int32Array(width + 1).map(
      (_, x) => (this.columns16[Math.min(x, width - 1)] + 8) >> 4,
    );
    this.nearestRows = this.rows16.map((row16) => ((row16 + 8) >> 4) * plane.width);
    const [farthest, perSubcode] = [1 / depthRange[1], inverseDepthPerCode(depthRange) / 256];
    this.scale = Float64Array.of(farthest, perSubcode);
    this.ofCode = new Float64Array(256).map(
      (_, code) => farthest + ((clampCode(code) - FARTHEST_CODE) << 8) * perSubcode,
    );
  }

  /** The inverse depth of the nearest sample. */
  nearest(x: number, y: number): number {
    return this.ofCode[this.codes[this.nearestRows[y] + this.nearestColumns[x]]];
  }

  /** Inverse depth along part of a row, interpolated within a surface but never across an edge. */
  smooth(y: number, from: number, to: number, into: Float64Array): void {
    const { codes, columns16, rows16, nearestColumns, plane } = this;
    const { 0: farthest, 1: perSubcode } = this.scale;
    const lastColumn = (plane.width - 1) | 0;
    const upper = Math.imul(rows16[y] >> 4, plane.width);
    const lower = Math.imul(Math.min((rows16[y] >> 4) + 1, plane.height - 1), plane.width);
    const down = rows16[y] & 15;
    const farSubcodes = FARTHEST_CODE << 8;
    const span = (NEAREST_CODE - FARTHEST_CODE) << 8;
    const edgeCodes = EDGE_CODES | 0;
    const nearestRow = this.nearestRows[y];
    let left = -1;
    let isEdge = 0;
    let atLeft = 0;
    let rise = 0;
    for (let x = from; x < to; x++) {
      const x16 = columns16[x];
      if (x16 >> 4 !== left) {
        left = x16 >> 4;
        const right = left < lastColumn ? (left + 1) | 0 : left;
        const a = codes[(upper + left) | 0];
        const b = codes[(upper + right) | 0];
        const c = codes[(lower + left) | 0];
        const d = codes[(lower + right) | 0];
        isEdge = (edgeCodes - Math.max(a, b, c, d) + Math.min(a, b, c, d)) >> 31;
        const onLeft = ((a << 4) + Math.imul(c - a, down)) | 0;
        rise = ((b << 4) + Math.imul(d - b, down) - onLeft) | 0;
        atLeft = ((onLeft << 4) - farSubcodes) | 0;
      }
      const subcodes = isEdge
        ? ((codes[(nearestRow + nearestColumns[x]) | 0] << 8) - farSubcodes) | 0
        : (atLeft + Math.imul(x16 & 15, rise)) | 0;
      into[(x - from) | 0] =
        farthest + (subcodes < 0 ? 0 : subcodes > span ? span : subcodes) * perSubcode;
    }
  }
}

/** Where each view pixel's centre lies among the depth samples, in sixteenths. */
function positions16(viewPixels: number, samples: number): Int32Array {
  return new Int32Array(viewPixels).map((_, pixel) => {
    const position = Math.floor(((2 * pixel + 1) * 8 * samples) / viewPixels) - 8;
    return Math.min(Math.max(position, 0), 16 * (samples - 1));
  });
}
