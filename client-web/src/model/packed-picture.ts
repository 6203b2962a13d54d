import type { Vec2 } from './camera';
import type { Plane, YuvPicture } from './picture';

export function packedBytes([width, height]: Vec2): number {
  return (width * height * 3) / 2;
}

/** A picture whose three planes lie end to end in one buffer, which can pass between threads. */
export function packedPicture(size: Vec2, buffer = new ArrayBuffer(packedBytes(size))): YuvPicture {
  const [width, height] = size;
  const plane = (quarters: number, shrink: number): Plane => ({
    width: width / shrink,
    height: height / shrink,
    data: new Uint8Array(buffer, (quarters * width * height) / 4, (width * height) / shrink ** 2),
  });
  return { y: plane(0, 1), u: plane(4, 2), v: plane(5, 2) };
}
