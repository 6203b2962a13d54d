import type { Plane, YuvPicture } from '../model/picture';

export const planesOf = ({ y, u, v }: YuvPicture): Plane[] => [y, u, v];

/** For reading and writing four samples at once, at any offset. */
export const wordsOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
