// The twin of Java's DepthWarp.
import type { Catalog, View } from '../model/catalog';
import type { Plane } from '../model/picture';
import { clampCode, FARTHEST_CODE, inverseDepthPerCode } from './coded-depth';
import { Pixels, projectionBetween } from './projection';

/** Warps a reference's depth forward into a view's codes, and leaves no holes. */
export function warpDepth(
  catalog: Catalog,
  view: View,
  reference: View,
  depth: Plane,
  codes: Uint8Array,
): void {
  codes.fill(0);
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
  const project = projectionBetween(catalog, reference, view);
  const farthest = 1 / catalog.depthRange[1];
  const perCode = inverseDepthPerCode(catalog.depthRange);
  const scaleX = view.camera.size[0] / width;
  const scaleY = view.camera.size[1] / height;
  const pixels = new Pixels(width);
  const { inverseDepth, seenX, seenY, seenInverseDepth } = pixels;
  pixels.count = width;
  pixels.x.set(pixels.x.map((_, x) => (x + 0.5) * scaleX - 0.5));
  for (let y = 0; y < height; y++) {
    pixels.y = (y + 0.5) * scaleY - 0.5;
    for (let x = 0; x < width; x++) {
      inverseDepth[x] = farthest + (clampCode(data[y * width + x]) - FARTHEST_CODE) * perCode;
    }
    project(pixels);
    for (let x = 0; x < width; x++) {
      const column = (seenX[x] + 0.5) / scaleX;
      const row = (seenY[x] + 0.5) / scaleY;
      if (seenInverseDepth[x] > 0 && column >= 0 && column < width && row >= 0 && row < height) {
        const code = clampCode(
          Math.trunc(Math.min((seenInverseDepth[x] - farthest) / perCode + 16.5, 255)),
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
