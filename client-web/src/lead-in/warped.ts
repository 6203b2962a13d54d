import type { Vec2 } from '../model/camera';
import type { Plane, YuvPicture } from '../model/picture';

/** What a warp gives. A chroma sample is a hole when the top left of its luma samples is. */
export interface Warped {
  readonly picture: YuvPicture;
  /** 1 for each luma sample that no reference sees. */
  readonly holes: Uint8Array;
}

export const planesOf = ({ y, u, v }: YuvPicture): Plane[] => [y, u, v];

/** A picture with no colour and luma 0. */
export function blankPicture([width, height]: Vec2): YuvPicture {
  const chroma = (): Plane => ({
    width: width / 2,
    height: height / 2,
    data: new Uint8Array((width * height) / 4).fill(128),
  });
  return { y: { width, height, data: new Uint8Array(width * height) }, u: chroma(), v: chroma() };
}

export const blankWarped = (size: Vec2): Warped => ({
  picture: blankPicture(size),
  holes: new Uint8Array(size[0] * size[1]),
});
