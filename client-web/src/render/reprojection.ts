import { Matrix3, Matrix4, Vector3 } from 'three';
import type { CameraFile } from '../model/camera';
import { isSpherical } from '../model/sphere';
import { distance, minus, times, transform } from '../model/vectors';

/**
 * Takes (u, v, 1, nearness) in one camera to the same, times some factor, in another. u and v run
 * from 0 to 1 across a picture of any size, and nearness is `near` / depth, so that the shaders see
 * no unit of length. For a 360° camera a unit ray stands in place of (u, v, 1).
 */
export function reprojection(from: CameraFile, to: CameraFile, near: number): Matrix4 {
  const turn = lens(to)
    .multiply(rotation(to))
    .multiply(rotation(from).transpose())
    .multiply(lens(from).invert());
  const offset = transform(to.rotation, times(minus(from.position, to.position), 1 / near));
  return new Matrix4()
    .setFromMatrix3(turn)
    .setPosition(new Vector3(...offset).applyMatrix3(lens(to)));
}

/** About how many of `seenBy`'s pixels a point moves between two cameras per unit of nearness. */
export function parallaxPx(seenBy: CameraFile, other: CameraFile, near: number): number {
  return (seenBy.focal[0] * distance(seenBy.position, other.position)) / near;
}

function lens(camera: CameraFile): Matrix3 {
  if (isSpherical(camera)) return new Matrix3();
  const { size, focal, principal, skew = 0 } = camera;
  const [[w, h], [fx, fy], [ox, oy]] = [size, focal, principal];
  return new Matrix3(fx / w, skew / w, (ox + 0.5) / w, 0, fy / h, (oy + 0.5) / h, 0, 0, 1);
}

function rotation({ rotation: [right, down, forward] }: CameraFile): Matrix3 {
  return new Matrix3(...right, ...down, ...forward);
}
