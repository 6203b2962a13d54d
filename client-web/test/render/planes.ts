import type { Vec2 } from '../../src/model/camera';
import type { Plane, YuvPicture } from '../../src/model/picture';

type Field = (column: number, row: number) => number;

export function planeOf([width, height]: Vec2, valueAt: Field): Plane {
  const data = Uint8Array.from({ length: width * height }, (_, at) =>
    Math.round(valueAt(at % width, Math.floor(at / width))),
  );
  return { width, height, data };
}

/** Each pixel is the mean of nine samples. */
export function greyOf(size: Vec2, lumaAt: Field): YuvPicture {
  const offsets = [-1 / 3, 0, 1 / 3];
  const y = planeOf(size, (column, row) => {
    const samples = offsets.flatMap((a) => offsets.map((b) => lumaAt(column + a, row + b)));
    return samples.reduce((sum, luma) => sum + luma, 0) / samples.length;
  });
  const grey = planeOf([y.width / 2, y.height / 2], () => 128);
  return { y, u: grey, v: grey };
}
