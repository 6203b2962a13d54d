// The twin of Java's ColourWarp. It goes along a row once for each step, in loops that are small
// enough for a JavaScript engine to compile whole.
import { wraps } from '../model/camera';
import type { Catalog, View } from '../model/catalog';
import type { Plane, YuvPicture } from '../model/picture';
import { CodedDepth, inverseDepthPerCode } from './coded-depth';
import { projectionBetween, type ViewProjection } from './projection';
import { Subpixel } from './subpixel';
import type { Run } from './warp-parameters';
import type { Warped } from './warped';

/** A reference whose depth is nearer than expected by more codes than this sees something else. */
const OCCLUSION_CODES = 24;

/** Another view's decoded pictures. */
export interface Reference {
  readonly view: View;
  readonly colour: YuvPicture;
  readonly depth: Plane;
}

/** The pixels of a row on their way through the references. */
class Row {
  y = 0;
  /** By column. */
  readonly inverseDepths: Float64Array;
  /** The columns that no reference has seen yet. */
  readonly unseen: Int32Array;
  unseenCount = 0;
  /** For each pixel that the latest reference sees: its column, and x and y there in sixteenths. */
  readonly seen: Int32Array;
  seenCount = 0;

  constructor(readonly width: number) {
    this.inverseDepths = new Float64Array(width);
    this.unseen = new Int32Array(width);
    this.seen = new Int32Array(3 * width);
  }

  start(y: number, left: number, right: number): void {
    const { unseen } = this;
    this.y = y;
    this.unseenCount = right - left;
    for (let x = left; x < right; x++) unseen[x - left] = x;
  }
}

class Source {
  private readonly projection: ViewProjection;
  private readonly depth: CodedDepth;
  private readonly margin: number;
  private readonly valid: View['valid'];
  private readonly wraps: boolean;
  private readonly luma: Subpixel;
  private readonly u: Subpixel;
  private readonly v: Subpixel;

  constructor(catalog: Catalog, into: View, { view, colour, depth }: Reference) {
    this.projection = projectionBetween(catalog, into, view);
    this.depth = new CodedDepth(depth, into.camera.size, catalog.depthRange);
    this.margin = OCCLUSION_CODES * inverseDepthPerCode(catalog.depthRange);
    this.valid = view.valid;
    this.wraps = wraps(view.camera);
    this.luma = new Subpixel(colour.y, this.wraps);
    this.u = new Subpixel(colour.u, this.wraps);
    this.v = new Subpixel(colour.v, this.wraps);
  }

  /** Moves the pixels that this reference sees from the row's `unseen` to its `seen`. */
  look(row: Row): void {
    const { projection, depth, margin, valid, wraps } = this;
    const { y, width, inverseDepths, unseen, unseenCount, seen } = row;
    const [left, top, lastColumn, lastRow] = [valid[0], valid[1], valid[2] - 1, valid[3] - 1];
    let hidden = 0;
    let at = 0;
    for (let index = 0; index < unseenCount; index++) {
      const x = unseen[index];
      projection.project(x, y, inverseDepths[x]);
      const { x: seenX, y: seenY, inverseDepth } = projection;
      if (
        inverseDepth > 0 &&
        (wraps || (seenX >= left && seenX <= lastColumn)) &&
        seenY >= top &&
        seenY <= lastRow &&
        depth.nearest(Math.min((seenX + 0.5) | 0, width - 1), (seenY + 0.5) | 0) <=
          inverseDepth + margin
      ) {
        seen[at++] = x;
        seen[at++] = (seenX < 0 ? seenX + width : seenX) * 16 + 0.5;
        seen[at++] = seenY * 16 + 0.5;
      } else {
        unseen[hidden++] = x;
      }
    }
    row.unseenCount = hidden;
    row.seenCount = at / 3;
  }

  paintLuma({ y, width, seen, seenCount }: Row, to: Uint8Array): void {
    const { luma } = this;
    const start = y * width;
    for (let at = 0; at < 3 * seenCount; at += 3) {
      to[start + seen[at]] = luma.bicubic(seen[at + 1], seen[at + 2]);
    }
  }

  /** For an even row. */
  paintChroma({ y, width, seen, seenCount }: Row, toU: Uint8Array, toV: Uint8Array): void {
    const { u, v } = this;
    const start = (y >> 1) * (width >> 1);
    for (let at = 0; at < 3 * seenCount; at += 3) {
      if (seen[at] & 1) continue;
      toU[start + (seen[at] >> 1)] = u.bilinear(seen[at + 1], seen[at + 2]);
      toV[start + (seen[at] >> 1)] = v.bilinear(seen[at + 1], seen[at + 2]);
    }
  }
}

/** Warps backward by the view's own depth; each pixel comes from the first reference that sees it. */
export function warpColour(
  catalog: Catalog,
  view: View,
  ownDepth: CodedDepth,
  references: readonly Reference[],
  runs: readonly Run[],
  into: Warped,
): void {
  const sources = references.map((reference) => new Source(catalog, view, reference));
  const row = new Row(view.camera.size[0]);
  into.holes.fill(0);
  for (const { left, top, right, bottom } of runs) {
    for (let y = top; y < bottom; y++) {
      row.start(y, left, right);
      ownDepth.smooth(y, left, right, row.inverseDepths);
      warpRow(row, sources, into);
    }
  }
}

function warpRow(row: Row, sources: readonly Source[], { picture, holes }: Warped): void {
  for (const source of sources) {
    source.look(row);
    source.paintLuma(row, picture.y.data);
    if (row.y % 2 === 0) source.paintChroma(row, picture.u.data, picture.v.data);
  }
  for (let at = 0; at < row.unseenCount; at++) holes[row.y * row.width + row.unseen[at]] = 1;
}
