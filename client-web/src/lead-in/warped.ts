import type { Plane, YuvPicture } from '../model/picture';

/** What a warp gives. A chroma sample is a hole when the top left of its luma samples is. */
export interface Warped {
  readonly picture: YuvPicture;
  /** 1 for each luma sample that no reference sees. */
  readonly holes: Uint8Array;
}

export const planesOf = ({ y, u, v }: YuvPicture): Plane[] => [y, u, v];

/** For reading and writing four samples at once, at any offset. */
export const wordsOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
