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
  private readonly columns16: Int32Array;
  private readonly rows16: Int32Array;
  private readonly farthest: number;
  private readonly perSubcode: number;

  constructor(
    private readonly codes: Plane,
    viewSize: Vec2,
    depthRange: Vec2,
  ) {
    this.columns16 = positions16(viewSize[0], codes.width);
    this.rows16 = positions16(viewSize[1], codes.height);
    this.farthest = 1 / depthRange[1];
    this.perSubcode = inverseDepthPerCode(depthRange) / 256;
  }

  /** The inverse depth of the nearest sample. */
  nearest(x: number, y: number): number {
    const { data, width } = this.codes;
    return this.inverseDepth(
      data[((this.rows16[y] + 8) >> 4) * width + ((this.columns16[x] + 8) >> 4)] << 8,
    );
  }

  /** Inverse depth along a row, interpolated within a surface but never across an edge. */
  smooth(y: number, from: number, to: number, byColumn: Float64Array): void {
    const { columns16 } = this;
    const { data, width, height } = this.codes;
    const upper = (this.rows16[y] >> 4) * width;
    const lower = Math.min((this.rows16[y] >> 4) + 1, height - 1) * width;
    const down = this.rows16[y] & 15;
    for (let x = from; x < to;) {
      const left = columns16[x] >> 4;
      const right = Math.min(left + 1, width - 1);
      const a = data[upper + left];
      const b = data[upper + right];
      const c = data[lower + left];
      const d = data[lower + right];
      const isEdge = Math.max(a, b, c, d) - Math.min(a, b, c, d) > EDGE_CODES;
      const atLeft = (16 - down) * a + down * c;
      const rise = (16 - down) * b + down * d - atLeft;
      for (; x < to && columns16[x] >> 4 === left; x++) {
        byColumn[x] = isEdge
          ? this.nearest(x, y)
          : this.inverseDepth(16 * atLeft + (columns16[x] & 15) * rise);
      }
    }
  }

  private inverseDepth(code256: number): number {
    const clamped = Math.min(Math.max(code256, FARTHEST_CODE << 8), NEAREST_CODE << 8);
    return this.farthest + (clamped - (FARTHEST_CODE << 8)) * this.perSubcode;
  }
}

/** Where each view pixel's centre lies among the depth samples, in sixteenths. */
function positions16(viewPixels: number, samples: number): Int32Array {
  return Int32Array.from({ length: viewPixels }, (_, pixel) => {
    const position = Math.floor(((2 * pixel + 1) * 8 * samples) / viewPixels) - 8;
    return Math.min(Math.max(position, 0), 16 * (samples - 1));
  });
}
