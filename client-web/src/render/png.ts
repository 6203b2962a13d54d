import type { Vec2 } from '../model/camera';

/** Encodes RGBA rows that run from the bottom up, as WebGL reads them. */
export function pngOf(bottomUp: Uint8Array, [width, height]: Vec2): Promise<Blob> {
  const image = new ImageData(width, height);
  const stride = 4 * width;
  for (let row = 0; row < height; row++) {
    const from = (height - 1 - row) * stride;
    image.data.set(bottomUp.subarray(from, from + stride), row * stride);
  }
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas.convertToBlob({ type: 'image/png' });
}
