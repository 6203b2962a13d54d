import { PNG } from 'pngjs';

/** BT.601 luma in limited range, which is the scale that the server measures on. */
export function lumaOf(png: Buffer): { width: number; height: number; data: Float32Array } {
  const { width, height, data: rgba } = PNG.sync.read(png);
  const data = Float32Array.from({ length: width * height }, (_, pixel) => {
    const at = pixel * 4;
    return 16 + (0.299 * rgba[at] + 0.587 * rgba[at + 1] + 0.114 * rgba[at + 2]) * (219 / 255);
  });
  return { width, height, data };
}

/** In dB, over the whole of two PNG files of one size. */
export function lumaPsnr(first: Buffer, second: Buffer): number {
  const [a, b] = [lumaOf(first), lumaOf(second)];
  if (a.width !== b.width || a.height !== b.height) throw new Error('The sizes differ.');
  const squares = a.data.reduce((sum, value, pixel) => sum + (value - b.data[pixel]) ** 2, 0);
  return 10 * Math.log10((255 * 255 * a.data.length) / squares);
}
