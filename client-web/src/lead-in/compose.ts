// The twin of Java's LeadIn. A lead-in's samples are at least 1, so I_PCM needs no escape bytes.
import type { Plane, YuvPicture } from '../model/picture';
import { planesOf } from './planes';
import type { WarpParameters } from './warp-parameters';

export function copyAsLeadIn(source: YuvPicture, leadIn: YuvPicture): void {
  planesOf(leadIn).forEach(({ data }, plane) => {
    data.set(planesOf(source)[plane].data);
    for (let at = data.indexOf(0); at >= 0; at = data.indexOf(0, at)) data[at] = 1;
  });
}

/** Puts the warped blocks of depth codes into a lead-in. */
export function composeDepth(
  codes: Uint8Array,
  { corrections, warpedRuns }: WarpParameters,
  { y: luma, u, v }: YuvPicture,
): void {
  const { data, width } = luma;
  const [corrected, { 128: greyU }, { 128: greyV }] = corrections;
  for (const { left, top, right, bottom } of warpedRuns) {
    const fill = (chroma: Plane, y: number, grey: number) =>
      chroma.data.fill(grey, (y / 2) * chroma.width + left / 2, (y / 2) * chroma.width + right / 2);
    for (let y = top; y < bottom; y++) {
      for (let at = y * width + left, end = y * width + right; at < end; at++)
        data[at] = corrected[codes[at]];
      if (y % 2 === 1) continue;
      fill(u, y, greyU);
      fill(v, y, greyV);
    }
  }
}
