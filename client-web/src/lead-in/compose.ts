// The twin of Java's LeadIn. A lead-in's samples are at least 1, so I_PCM needs no escape bytes.
import type { YuvPicture } from '../model/picture';
import type { Run, WarpParameters } from './warp-parameters';
import { planesOf, type Warped } from './warped';

export function copyAsLeadIn(source: YuvPicture, leadIn: YuvPicture): void {
  planesOf(leadIn).forEach(({ data }, plane) => {
    data.set(planesOf(source)[plane].data);
    for (let at = data.indexOf(0); at >= 0; at = data.indexOf(0, at)) data[at] = 1;
  });
}

/**
 * Takes the warped blocks from the warp and the others from the plate. The warp's holes show the
 * plate, if there is one.
 */
export function compose(
  warped: Warped,
  { corrections, warpedRuns }: WarpParameters,
  plate: YuvPicture | undefined,
  leadIn: YuvPicture,
): void {
  if (plate) copyAsLeadIn(plate, leadIn);
  planesOf(leadIn).forEach(({ data }, plane) => {
    for (const run of warpedRuns) composeRun(warped, plane, corrections[plane], run, !plate, data);
  });
}

function composeRun(
  { picture, holes }: Warped,
  plane: number,
  corrected: Uint8Array,
  { left, top, right, bottom }: Run,
  holesToo: boolean,
  to: Uint8Array,
): void {
  const shift = plane === 0 ? 0 : 1;
  const { width } = picture.y;
  const from = planesOf(picture)[plane].data;
  for (let y = top; y < bottom; y += 1 << shift) {
    const row = (y >> shift) * (width >> shift);
    const holeRow = y * width;
    for (let x = left >> shift, end = right >> shift; x < end; x++) {
      if (holesToo || holes[holeRow + (x << shift)] === 0) to[row + x] = corrected[from[row + x]];
    }
  }
}
