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

/** The red difference, at half the size, as 4:2:0 has it. A wrong colour matrix shows here. */
export function rednessOf(png: Buffer): Float32Array {
  const { width, height, data: rgba } = PNG.sync.read(png);
  const redness = (at: number) => 0.701 * rgba[at] - 0.587 * rgba[at + 1] - 0.114 * rgba[at + 2];
  return Float32Array.from({ length: (width * height) / 4 }, (_, sample) => {
    const corner = 2 * (Math.floor(sample / (width / 2)) * width + (sample % (width / 2)));
    const sum = [0, 1, width, width + 1].reduce(
      (all, step) => all + redness(4 * (corner + step)),
      0,
    );
    return 128 + (sum / 4 / 1.402) * (224 / 255);
  });
}

/** In dB, over the whole of two planes of 8-bit samples. */
export function psnr(a: Float32Array, b: ArrayLike<number>): number {
  if (a.length !== b.length) throw new Error('The sizes differ.');
  const squares = a.reduce((sum, value, pixel) => sum + (value - b[pixel]) ** 2, 0);
  return 10 * Math.log10((255 * 255 * a.length) / squares);
}

/** Of two PNG files. */
export function lumaPsnr(first: Buffer, second: Buffer): number {
  return psnr(lumaOf(first).data, lumaOf(second).data);
}

/** The luma plane of one frame of a 4:2:0 Y4M file. */
export const y4mLuma = (video: Buffer, frame: number): Buffer => y4mPart(video, frame, 0, 1);
export const y4mRedness = (video: Buffer, frame: number): Buffer =>
  y4mPart(video, frame, 1.25, 1.5);

/** `from` and `to` count in luma planes. */
function y4mPart(video: Buffer, frame: number, from: number, to: number): Buffer {
  const headerEnd = video.indexOf('\n') + 1;
  const [, width, height] = / W(\d+) H(\d+)/.exec(video.toString('latin1', 0, headerEnd)) ?? [];
  const samples = Number(width) * Number(height);
  const marker = 'FRAME\n'.length;
  const start = headerEnd + frame * (marker + samples * 1.5) + marker;
  return video.subarray(start + from * samples, start + to * samples);
}
