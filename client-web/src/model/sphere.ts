import { wraps, type CameraFile, type Vec2, type Vec3 } from './camera';
import { transform, transformBack } from './vectors';

export const isSpherical = ({ projection }: CameraFile): boolean =>
  projection === 'equirectangular';

/** What a 360° view shows, in radians: longitude to the right, and latitude downward. */
export function coverageOf({ size, focal, principal }: CameraFile): { middle: Vec2; span: Vec2 } {
  const middle = (axis: 0 | 1) => ((size[axis] - 1) / 2 - principal[axis]) / focal[axis];
  return { middle: [middle(0), middle(1)], span: [size[0] / focal[0], size[1] / focal[1]] };
}

/** Whether the view has no edge at all. */
export function isGlobe(camera: CameraFile): boolean {
  return wraps(camera) && coverageOf(camera).span[1] > Math.PI - 1e-6;
}

/** In the view's own frame. */
export function rayAt([longitude, latitude]: Vec2): Vec3 {
  const level = Math.cos(latitude);
  return [level * Math.sin(longitude), Math.sin(latitude), level * Math.cos(longitude)];
}

/** The world direction that the middle of the view shows. */
export function middleOf(camera: CameraFile): Vec3 {
  return transformBack(camera.rotation, rayAt(coverageOf(camera).middle));
}

/** Whether the view shows this world direction. */
export function covers(camera: CameraFile, direction: Vec3): boolean {
  const [x, y, z] = transform(camera.rotation, direction);
  const { middle, span } = coverageOf(camera);
  const turn = Math.acos(Math.cos(Math.atan2(x, z) - middle[0]));
  const tilt = Math.abs(Math.atan2(y, Math.hypot(x, z)) - middle[1]);
  return turn <= span[0] / 2 + 1e-6 && tilt <= span[1] / 2 + 1e-6;
}
