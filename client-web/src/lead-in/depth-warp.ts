// The twin of Java's DepthWarp.
import type { Catalog, View } from '../model/catalog';
import type { Plane } from '../model/picture';
import { clampCode, FARTHEST_CODE, inverseDepthPerCode } from './coded-depth';
import { projectionBetween } from './projection';
import type { Warped } from './warped';

/** Warps a reference's depth forward into a view, and leaves no holes. */
export function warpDepth(
  catalog: Catalog,
  view: View,
  reference: View,
  depth: Plane,
  { picture, holes }: Warped,
): void {
  const codes = picture.y.data.fill(0);
  picture.u.data.fill(128);
  picture.v.data.fill(128);
  holes.fill(0);
  scatter(catalog, view, reference, depth, codes);
  for (let row = 0; row < codes.length; row += depth.width) fillFromBehind(codes, row, depth.width);
  closeCracks(codes, depth.width);
}

function scatter(
  catalog: Catalog,
  view: View,
  reference: View,
  { data, width, height }: Plane,
  codes: Uint8Array,
): void {
  const seen = projectionBetween(catalog, reference, view);
  const farthest = 1 / catalog.depthRange[1];
  const perCode = inverseDepthPerCode(catalog.depthRange);
  const scaleX = view.camera.size[0] / width;
  const scaleY = view.camera.size[1] / height;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const steps = clampCode(data[y * width + x]) - FARTHEST_CODE;
      seen.project((x + 0.5) * scaleX - 0.5, (y + 0.5) * scaleY - 0.5, farthest + steps * perCode);
      const column = (seen.x + 0.5) / scaleX;
      const row = (seen.y + 0.5) / scaleY;
      if (seen.inverseDepth > 0 && column >= 0 && column < width && row >= 0 && row < height) {
        const code = clampCode(
          Math.trunc(Math.min((seen.inverseDepth - farthest) / perCode + 16.5, 255)),
        );
        const target = (row | 0) * width + (column | 0);
        codes[target] = Math.max(codes[target], code);
      }
    }
  }
}

/** Gives each gap of a row the farther of its two ends; an empty row repeats the one above. */
function fillFromBehind(codes: Uint8Array, row: number, width: number): void {
  for (let x = 0; x < width; x++) {
    const start = x;
    while (x < width && codes[row + x] === 0) x++;
    if (x - start === width && row > 0) {
      codes.copyWithin(row, row - width, row);
    } else if (x > start) {
      const before = start > 0 ? codes[row + start - 1] : 255;
      const after = x < width ? codes[row + x] : 255;
      codes.fill(
        x - start === width ? FARTHEST_CODE : Math.min(before, after),
        row + start,
        row + x,
      );
    }
  }
}

/** Where a surface is stretched, what lies behind it shows through single samples. */
function closeCracks(codes: Uint8Array, width: number): void {
  for (let at = width; at < codes.length - width; at++) {
    const across = Math.min(codes[at - 1], codes[at + 1]);
    const down = Math.min(codes[at - width], codes[at + width]);
    codes[at] = Math.max(codes[at], across, down);
  }
}
