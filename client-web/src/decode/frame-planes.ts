import type { YuvPicture } from '../model/picture';

/**
 * What a browser does to a picture beyond the conversion that the stream asks for: nothing, stretch
 * its YUV to the full range, or make its RGB with the matrix of HDTV.
 */
export type Colours = 'as-coded' | 'full-range' | 'bt709';

/** The shares of red and blue in luma. */
const BT601 = [0.299, 0.114] as const;
const BT709 = [0.2126, 0.0722] as const;
const ONE = 1 << 16;

/** RGB pictures that have been read; several decoders copy at once. */
const spareRgb: Uint8Array[] = [];
const MAX_SPARE_RGB = 8;

/** Brings a frame of any format back to limited-range 4:2:0, in a packed picture. */
export async function copyPlanes(frame: VideoFrame, into: YuvPicture, colours: Colours) {
  const { width, height } = into.y;
  if (frame.visibleRect?.width !== width || frame.visibleRect.height !== height) {
    throw new Error('a picture is not of the size that the catalog gives');
  }
  const matrix = colours === 'bt709' ? BT709 : BT601;
  if (frame.format === 'I420' || frame.format === 'NV12') {
    // By default the planes are packed tightly, as ours are.
    await frame.copyTo(into.y.data.buffer);
    if (frame.format === 'NV12') partChroma(into);
    if (colours === 'full-range') narrowRange(into);
  } else if (frame.format?.startsWith('RGB') || frame.format?.startsWith('BGR')) {
    const at = spareRgb.findIndex(({ length }) => length === 4 * width * height);
    const rgb = at < 0 ? new Uint8Array(4 * width * height) : spareRgb.splice(at, 1)[0];
    await frame.copyTo(rgb);
    fromRgb(rgb, frame.format.startsWith('RGB') ? 0 : 2, matrix, into);
    if (spareRgb.push(rgb) > MAX_SPARE_RGB) spareRgb.shift();
  } else {
    fromRgb(drawn(frame, width, height), 0, matrix, into);
  }
}

let pairs = new Uint8Array();

function partChroma({ y, u, v }: YuvPicture): void {
  if (pairs.length < 2 * u.data.length) pairs = new Uint8Array(2 * u.data.length);
  pairs.set(new Uint8Array(y.data.buffer, y.data.length));
  for (let sample = 0; sample < u.data.length; sample++) {
    u.data[sample] = pairs[2 * sample];
    v.data[sample] = pairs[2 * sample + 1];
  }
}

const NARROW_LUMA = Uint8Array.from({ length: 256 }, (_, code) => 16.5 + (code * 219) / 255);
const NARROW_CHROMA = NARROW_LUMA.map((_, code) => 128.5 + ((code - 128) * 224) / 255);

function narrowRange({ y, u, v }: YuvPicture): void {
  for (const { data } of [y, u, v]) {
    const table = data === y.data ? NARROW_LUMA : NARROW_CHROMA;
    for (let at = 0; at < data.length; at++) data[at] = table[data[at]];
  }
}

let canvas: OffscreenCanvasRenderingContext2D | null = null;

/** A frame whose format the browser will not name can still be drawn. */
function drawn(frame: VideoFrame, width: number, height: number): Uint8ClampedArray {
  canvas ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!canvas) throw new Error('the browser gives no way to read a picture');
  canvas.canvas.width = width;
  canvas.canvas.height = height;
  canvas.drawImage(frame, 0, 0, width, height);
  return canvas.getImageData(0, 0, width, height).data;
}

/** From four bytes a pixel, with red at `redAt` and green at 1. */
function fromRgb(
  rgb: Uint8Array | Uint8ClampedArray,
  redAt: number,
  [kr, kb]: readonly [number, number],
  { y, u, v }: YuvPicture,
): void {
  const kg = 1 - kr - kb;
  // In the order of the bytes, so that the loops need not know it.
  const weights = (scale: number, ...ofRgb: number[]) =>
    (redAt === 0 ? ofRgb : ofRgb.reverse()).map((weight) => Math.round(ONE * scale * weight));
  const [y0, y1, y2] = weights(219 / 255, kr, kg, kb);
  const [u0, u1, u2] = weights(28 / 255 / (1 - kb), -kr, -kg, 1 - kb);
  const [v0, v1, v2] = weights(28 / 255 / (1 - kr), 1 - kr, -kg, -kb);
  const luma = y.data;
  for (let pixel = 0, at = 0; pixel < luma.length; pixel++, at += 4) {
    luma[pixel] = (y0 * rgb[at] + y1 * rgb[at + 1] + y2 * rgb[at + 2] + 33 * (ONE >> 1)) >> 16;
  }
  const stride = 4 * y.width;
  const sum = (at: number) => rgb[at] + rgb[at + 4] + rgb[at + stride] + rgb[at + stride + 4];
  for (let row = 0, sample = 0; row < u.height; row++) {
    for (let column = 0, at = 2 * row * stride; column < u.width; column++, sample++, at += 8) {
      const first = sum(at);
      const green = sum(at + 1);
      const third = sum(at + 2);
      u.data[sample] = (u0 * first + u1 * green + u2 * third + 257 * (ONE >> 1)) >> 16;
      v.data[sample] = (v0 * first + v1 * green + v2 * third + 257 * (ONE >> 1)) >> 16;
    }
  }
}
