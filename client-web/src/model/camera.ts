import type { CameraFile } from './api';

export type { CameraFile };
export type Vec2 = readonly [number, number];
export type Vec3 = readonly [number, number, number];
/** Three rows. */
export type Mat3 = readonly [Vec3, Vec3, Vec3];

/** Whether the picture goes all the way round, so that its first column follows its last. */
export function wraps({ projection, focal, size }: CameraFile): boolean {
  return projection === 'equirectangular' && Math.abs(2 * Math.PI * focal[0] - size[0]) < 1e-3;
}
