// The twin of Java's LeadIn. A lead-in's samples are at least 1, so I_PCM needs no escape bytes.
import type { YuvPicture } from '../model/picture';
import type { Block, WarpParameters } from './warp-parameters';
import { blankPicture, planesOf, type Warped } from './warped';

export function copyAsLeadIn(source: YuvPicture): YuvPicture {
  const [y, u, v] = planesOf(source).map((plane) => {
    const data = new Uint8Array(plane.data);
    for (let at = data.indexOf(0); at >= 0; at = data.indexOf(0, at)) data[at] = 1;
    return { ...plane, data };
  });
  return { y, u, v };
}

/**
 * Takes the warped blocks from the warp and the others from the plate. The warp's holes show the
 * plate, if there is one.
 */
export function compose(
  warped: Warped,
  { corrections, warpedBlocks }: WarpParameters,
  plate: YuvPicture | undefined,
): YuvPicture {
  const { width, height } = warped.picture.y;
  const leadIn = plate ? copyAsLeadIn(plate) : blankPicture([width, height]);
  planesOf(leadIn).forEach(({ data }, plane) => {
    for (const block of warpedBlocks)
      composeBlock(warped, plane, corrections[plane], block, !plate, data);
  });
  return leadIn;
}

function composeBlock(
  { picture, holes }: Warped,
  plane: number,
  corrected: Uint8Array,
  block: Block,
  holesToo: boolean,
  to: Uint8Array,
): void {
  const shift = plane === 0 ? 0 : 1;
  const step = 1 << shift;
  const { width } = picture.y;
  const from = planesOf(picture)[plane].data;
  for (let y = block.top; y < block.bottom; y += step) {
    for (let x = block.left; x < block.right; x += step) {
      const at = (y >> shift) * (width >> shift) + (x >> shift);
      if (holesToo || holes[y * width + x] === 0) to[at] = corrected[from[at]];
    }
  }
}
