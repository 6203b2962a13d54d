// The twin of Java's ColourWarp. It goes along a row once for each step, in small loops over typed
// arrays, and `| 0` spares the engine its checks for overflow.
import { wraps } from '../model/camera';
import type { Catalog, View } from '../model/catalog';
import type { Plane, YuvPicture } from '../model/picture';
import { CodedDepth, inverseDepthPerCode } from './coded-depth';
import { Pixels, projectionBetween, type ViewProjection } from './projection';
import { Sampler, type Sightings } from './subpixel';
import type { WarpParameters } from './warp-parameters';

/** A reference whose depth is nearer than expected by more codes than this sees something else. */
const OCCLUSION_CODES = 24;

/** Another view's decoded pictures. */
export interface Reference {
  readonly view: View;
  readonly colour: YuvPicture;
  readonly depth: Plane;
}

interface Source {
  readonly project: ViewProjection;
  readonly depth: CodedDepth;
  /** The least and the most x, the same for y, and the margin of the occlusion test. */
  readonly limits: Float64Array;
  readonly sampler: Sampler;
}

/**
 * Warps backward by the view's own depth; each pixel comes from the first reference that sees it.
 * A pixel that none sees stays as it is, and gets a 1 in `holes`. A chroma sample goes with the top
 * left of its luma samples.
 */
export function warpColour(
  catalog: Catalog,
  view: View,
  ownDepth: CodedDepth,
  references: readonly Reference[],
  { corrections, warpedRuns }: WarpParameters,
  into: YuvPicture,
  holes: Uint8Array,
): void {
  const { width } = into.y;
  const sources = references.map((reference) => sourceOf(catalog, view, reference));
  const columns = new Float64Array(width).map((_, x) => x);
  const unseen = new Pixels(width);
  const seen: Sightings = { y: 0, end: 0, places: new Int32Array(3 * width) };
  const warpRow = (y: number, left: number, right: number) => {
    seen.y = unseen.y = y;
    unseen.count = right - left;
    ownDepth.smooth(y, left, right, unseen.inverseDepth);
    for (let next = 0; next < sources.length && unseen.count > 0; next++) {
      const source = sources[next];
      source.project(unseen);
      seen.end = sift(source, width, unseen, seen.places);
      unseen.count -= seen.end / 3;
      source.sampler.paint(seen, corrections, into);
    }
    for (let at = 0; at < unseen.count; at++) holes[y * width + unseen.x[at]] = 1;
  };
  holes.fill(0);
  for (const { left, top, right, bottom } of warpedRuns) {
    const runColumns = columns.subarray(left, right);
    for (let y = top; y < bottom; y++) {
      unseen.x.set(runColumns);
      warpRow(y, left, right);
    }
  }
}

function sourceOf(catalog: Catalog, into: View, { view, colour, depth }: Reference): Source {
  const [left, top, right, bottom] = view.valid;
  const across = wraps(view.camera) ? [-Infinity, Infinity] : [left, right - 1];
  const margin = OCCLUSION_CODES * inverseDepthPerCode(catalog.depthRange);
  return {
    project: projectionBetween(catalog, into, view),
    depth: new CodedDepth(depth, into.camera.size, catalog.depthRange),
    limits: Float64Array.of(...across, top, bottom - 1, margin),
    sampler: new Sampler(colour, wraps(view.camera)),
  };
}

/** Moves the projected pixels that the source sees to `places`, and gives where those end. */
function sift(
  { depth, limits }: Source,
  width: number,
  unseen: Pixels,
  places: Int32Array,
): number {
  const { 0: left, 1: right, 2: top, 3: bottom, 4: margin } = limits;
  const { codes, nearestColumns, nearestRows, ofCode } = depth;
  const { count, x, inverseDepth, seenX, seenY, seenInverseDepth } = unseen;
  let hidden = 0;
  let end = 0;
  for (let at = 0; at < count; at++) {
    const column = seenX[at];
    const row = seenY[at];
    const expected = seenInverseDepth[at];
    if (
      expected > 0 &&
      column >= left &&
      column <= right &&
      row >= top &&
      row <= bottom &&
      ofCode[codes[(nearestRows[(row + 0.5) | 0] + nearestColumns[(column + 0.5) | 0]) | 0]] <=
        expected + margin
    ) {
      places[end] = x[at];
      places[(end + 1) | 0] = (column < 0 ? column + width : column) * 16 + 0.5;
      places[(end + 2) | 0] = row * 16 + 0.5;
      end = (end + 3) | 0;
    } else {
      x[hidden] = x[at];
      inverseDepth[hidden++] = inverseDepth[at];
    }
  }
  return end;
}
