import { PNG } from 'pngjs';

/** A picture as a function, so that a test can cut and compose pictures in a line. */
export interface Rgb {
  readonly width: number;
  readonly height: number;
  at(x: number, y: number, channel: number): number;
}

export function rgbOf(png: Buffer): Rgb {
  const { width, height, data } = PNG.sync.read(png);
  return { width, height, at: (x, y, channel) => data[4 * (y * width + x) + channel] };
}

/** One cell of a grid; rows count from the top. */
export function cellOf(
  whole: Rgb,
  columns: number,
  rows: number,
  column: number,
  row: number,
): Rgb {
  const [width, height] = [whole.width / columns, whole.height / rows];
  return { width, height, at: (x, y, c) => whole.at(column * width + x, row * height + y, c) };
}

/** Bilinear, with the edges repeated. */
export function resized(from: Rgb, width: number, height: number): Rgb {
  const split = (pixel: number, pixels: number, side: number) => {
    const at = Math.min(Math.max(((pixel + 0.5) * side) / pixels - 0.5, 0), side - 1);
    return [Math.floor(at), Math.ceil(at), at % 1];
  };
  const at = (x: number, y: number, channel: number) => {
    const [left, right, across] = split(x, width, from.width);
    const [top, bottom, down] = split(y, height, from.height);
    const row = (of: number) =>
      (1 - across) * from.at(left, of, channel) + across * from.at(right, of, channel);
    return (1 - down) * row(top) + down * row(bottom);
  };
  return { width, height, at };
}

export const lumaAt = (picture: Rgb, x: number, y: number): number =>
  0.299 * picture.at(x, y, 0) + 0.587 * picture.at(x, y, 1) + 0.114 * picture.at(x, y, 2);

/** In limited range, row after row. */
export function lumaPlane(picture: Rgb): Float32Array {
  const { width, height } = picture;
  return Float32Array.from(
    { length: width * height },
    (_, pixel) => 16 + (lumaAt(picture, pixel % width, Math.floor(pixel / width)) * 219) / 255,
  );
}

export function rgbPsnr(a: Rgb, b: Rgb): number {
  if (a.width !== b.width || a.height !== b.height) throw new Error('The sizes differ.');
  let squares = 0;
  for (let y = 0; y < a.height; y++) {
    for (let x = 0; x < a.width; x++) {
      for (const channel of [0, 1, 2]) squares += (a.at(x, y, channel) - b.at(x, y, channel)) ** 2;
    }
  }
  return 10 * Math.log10((255 ** 2 * 3 * a.width * a.height) / squares);
}
