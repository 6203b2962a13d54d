// The twin of Java's ColourWarp.
import { wraps } from '../model/camera';
import type { Catalog, View } from '../model/catalog';
import type { Plane, YuvPicture } from '../model/picture';
import { CodedDepth, inverseDepthPerCode } from './coded-depth';
import { projectionBetween, type ViewProjection } from './projection';
import { bicubic, bilinear } from './subpixel';
import type { Block } from './warp-parameters';
import { blankWarped, type Warped } from './warped';

/** A reference whose depth is nearer than expected by more codes than this sees something else. */
const OCCLUSION_CODES = 24;

/** Another view's decoded pictures. */
export interface Reference {
  readonly view: View;
  readonly colour: YuvPicture;
  readonly depth: Plane;
}

interface Source {
  readonly projection: ViewProjection;
  readonly colour: YuvPicture;
  readonly depth: CodedDepth;
  readonly valid: View['valid'];
  readonly wraps: boolean;
}

/** Warps backward by the view's own depth; each pixel comes from the first reference that sees it. */
export function warpColour(
  catalog: Catalog,
  view: View,
  ownDepth: Plane,
  references: readonly Reference[],
  blocks: readonly Block[],
): Warped {
  const { size } = view.camera;
  const depth = new CodedDepth(ownDepth, size, catalog.depthRange);
  const margin = OCCLUSION_CODES * inverseDepthPerCode(catalog.depthRange);
  const sources = references.map((reference): Source => ({
    projection: projectionBetween(catalog, view, reference.view),
    colour: reference.colour,
    depth: new CodedDepth(reference.depth, size, catalog.depthRange),
    valid: reference.view.valid,
    wraps: wraps(reference.view.camera),
  }));
  const result = blankWarped(size);
  for (const block of blocks) warpBlock(block, depth, sources, margin, result);
  return result;
}

function warpBlock(
  block: Block,
  depth: CodedDepth,
  sources: readonly Source[],
  margin: number,
  { picture, holes }: Warped,
): void {
  const { width } = picture.y;
  for (let y = block.top; y < block.bottom; y++) {
    for (let x = block.left; x < block.right; x++) {
      const source = firstThatSees(sources, x, y, depth.smooth(x, y), margin);
      if (!source) {
        holes[y * width + x] = 1;
        continue;
      }
      const seenX = source.projection.x;
      const x16 = ((seenX < 0 ? seenX + width : seenX) * 16 + 0.5) | 0;
      const y16 = (source.projection.y * 16 + 0.5) | 0;
      picture.y.data[y * width + x] = bicubic(source.colour.y, x16, y16, source.wraps);
      if (((x | y) & 1) === 0) {
        const at = (y >> 1) * (width >> 1) + (x >> 1);
        picture.u.data[at] = bilinear(source.colour.u, x16, y16, source.wraps);
        picture.v.data[at] = bilinear(source.colour.v, x16, y16, source.wraps);
      }
    }
  }
}

/** Leaves in that source's projection where it sees the pixel. */
function firstThatSees(
  sources: readonly Source[],
  x: number,
  y: number,
  inverseDepth: number,
  margin: number,
): Source | undefined {
  for (const source of sources) {
    const { projection: seen, valid } = source;
    seen.project(x, y, inverseDepth);
    if (
      seen.inverseDepth > 0 &&
      (source.wraps || (seen.x >= valid[0] && seen.x <= valid[2] - 1)) &&
      seen.y >= valid[1] &&
      seen.y <= valid[3] - 1 &&
      source.depth.nearest(
        Math.min((seen.x + 0.5) | 0, source.colour.y.width - 1),
        (seen.y + 0.5) | 0,
      ) <=
        seen.inverseDepth + margin
    ) {
      return source;
    }
  }
  return undefined;
}
