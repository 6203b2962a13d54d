import type { CameraFile, Vec2, Vec3 } from '../../src/model/camera';
import type { Plane, YuvPicture } from '../../src/model/picture';
import {
  distance,
  dot,
  length,
  minus,
  plus,
  times,
  transformBack,
  unit,
} from '../../src/model/vectors';
import { greyOf, planeOf } from './planes';

// The inside of a painted globe of radius 3, ray-traced, with a bright ball 1.2 along z.

export const GLOBE_RANGE: Vec2 = [0.8, 4];
const BALL: Vec3 = [0, 0, 1.2];

export function globeColour(camera: CameraFile, ballRadius: number): YuvPicture {
  return greyOf(camera.size, (column, row) => {
    const [x, y, z] = hit(camera, column, row, ballRadius);
    return length([x, y, z]) < 2 ? 200 : 100 + 60 * Math.sin(3 * x + y) * Math.cos(z - y);
  });
}

export function globeDepth(camera: CameraFile, ballRadius: number): Plane {
  const [near, far] = GLOBE_RANGE;
  return planeOf(camera.size, (column, row) => {
    const depth = distance(hit(camera, column, row, ballRadius), camera.position);
    return 16 + (219 * (1 / depth - 1 / far)) / (1 / near - 1 / far);
  });
}

function hit(camera: CameraFile, column: number, row: number, ballRadius: number): Vec3 {
  const { focal, principal, rotation, position, projection } = camera;
  const [x, y] = [(column - principal[0]) / focal[0], (row - principal[1]) / focal[1]];
  const local: Vec3 = projection
    ? [Math.cos(y) * Math.sin(x), Math.sin(y), Math.cos(y) * Math.cos(x)]
    : [x, y, 1];
  const ray = unit(transformBack(rotation, local));
  const meet = (from: Vec3, radius: number, side: number) =>
    side * Math.sqrt(dot(from, ray) ** 2 + radius ** 2 - dot(from, from)) - dot(from, ray);
  const toBall = ballRadius && meet(minus(position, BALL), ballRadius, -1);
  return plus(position, times(ray, toBall > 0 ? toBall : meet(position, 3, 1)));
}
