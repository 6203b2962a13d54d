// The twin of Java's HoleFill: guesses what no reference sees, for a lead-in that has no plate.
import type { Plane, YuvPicture } from '../model/picture';
import type { CodedDepth } from './coded-depth';
import { planesOf } from './planes';

/** Each gap in a row repeats its farther end, and an empty row repeats a neighbouring one. */
export function guessHoles(
  picture: YuvPicture,
  holes: Uint8Array,
  depth: CodedDepth,
  corrections: readonly Uint8Array[],
): void {
  planesOf(picture).forEach((plane, index) => {
    const { data, width, height } = plane;
    const copyRow = (to: number, from: number) =>
      data.copyWithin(to * width, from * width, (from + 1) * width);
    let firstSeen = -1;
    for (let y = 0; y < height; y++) {
      if (fillRow(plane, index === 0 ? 0 : 1, y, holes, depth))
        firstSeen = firstSeen < 0 ? y : firstSeen;
      else if (firstSeen >= 0) copyRow(y, y - 1);
    }
    for (let y = 0; y < firstSeen; y++) copyRow(y, firstSeen);
    if (firstSeen < 0) data.fill(corrections[index][128]);
  });
}

/** False if the row is all hole. */
function fillRow(
  { data, width }: Plane,
  shift: number,
  y: number,
  holes: Uint8Array,
  depth: CodedDepth,
): boolean {
  const lumaRow = (y << shift) * (width << shift);
  const row = holes.subarray(lumaRow, lumaRow + (width << shift));
  for (let x = 0, hole; (hole = row.indexOf(1, x << shift)) >= 0;) {
    const start = (x = (hole + shift) >> shift);
    while (x < width && row[x << shift] === 1) x++;
    if (x - start === width) return false;
    if (x > start) {
      const fromLeft =
        x === width ||
        (start > 0 &&
          depth.nearest((start - 1) << shift, y << shift) <= depth.nearest(x << shift, y << shift));
      data.fill(
        data[y * width + (fromLeft ? Math.max(start - 2, 0) : x)],
        y * width + start,
        y * width + x,
      );
    }
  }
  return true;
}
