import { MathUtils, Matrix4, Quaternion } from 'three';
import type { CameraFile, Mat3, Vec2, Vec3 } from '../model/camera';
import type { Catalog } from '../model/catalog';
import { angleBetween, distance, minus, plus, times } from '../model/vectors';

/** Past this, too little of the subject is seen by both cameras to draw what lies between. */
const MAX_APART_RADIANS = MathUtils.degToRad(27);

export const rightOf = (camera: CameraFile): Vec3 => camera.rotation[0];
export const forwardOf = (camera: CameraFile): Vec3 => camera.rotation[2];

/** How far in front of the cameras the action is, in the rig's unit. */
export function subjectDistance({ circle, depthRange: [near, far] }: Catalog): number {
  return circle ? circle.radius : Math.sqrt(near * far);
}

/** In radians: the angle between two cameras as the subject sees them, or between their axes. */
export function apartness(a: CameraFile, b: CameraFile, subject: number): number {
  const parallax = distance(a.position, b.position) / subject;
  return Math.max(parallax, angleBetween(forwardOf(a), forwardOf(b)));
}

export function canInterpolate(a: CameraFile, b: CameraFile, subject: number): boolean {
  return apartness(a, b, subject) <= MAX_APART_RADIANS;
}

/**
 * The camera a fraction of the way from one to another, or the nearer of them where they are too
 * far apart. It swings about the subject, which on a circular rig keeps it on the circle.
 */
export function between(a: CameraFile, b: CameraFile, t: number, subject: number): CameraFile {
  if (t <= 0 || t >= 1 || a === b || !canInterpolate(a, b, subject)) return t < 0.5 ? a : b;
  const rotation = matrixOf(quaternionOf(a.rotation).slerp(quaternionOf(b.rotation), t));
  const aim = (camera: CameraFile) => plus(camera.position, times(forwardOf(camera), subject));
  const pivot = plus(times(aim(a), 1 - t), times(aim(b), t));
  const mix = (p: Vec2, q: Vec2): Vec2 => [p[0] + (q[0] - p[0]) * t, p[1] + (q[1] - p[1]) * t];
  return {
    size: a.size,
    focal: mix(a.focal, b.focal),
    principal: mix(a.principal, b.principal),
    rotation,
    position: minus(pivot, times(rotation[2], subject)),
  };
}

/** Goes round the subject to the right by an angle, and keeps looking at it. */
export function swung(camera: CameraFile, radians: number, subject: number): CameraFile {
  if (radians === 0) return camera;
  const [right, down, forward] = camera.rotation;
  const [sin, cos] = [Math.sin(radians), Math.cos(radians)];
  const ahead = minus(times(forward, cos), times(right, sin));
  return {
    ...camera,
    rotation: [plus(times(right, cos), times(forward, sin)), down, ahead],
    position: plus(camera.position, times(minus(forward, ahead), subject)),
  };
}

/** Moves along the ray through the middle of the picture, so that the subject stays put. */
export function movedIn(camera: CameraFile, depth: number): CameraFile {
  const slope = (axis: 0 | 1) =>
    ((camera.size[axis] - 1) / 2 - camera.principal[axis]) / camera.focal[axis];
  const [right, down, forward] = camera.rotation;
  const ray = plus(forward, plus(times(right, slope(0)), times(down, slope(1))));
  return { ...camera, position: plus(camera.position, times(ray, depth)) };
}

/** The same camera with another picture size, magnified about the middle of the picture. */
export function magnified(camera: CameraFile, factor: number, size = camera.size): CameraFile {
  const principal = (axis: 0 | 1) =>
    (size[axis] - 1) / 2 + (camera.principal[axis] - (camera.size[axis] - 1) / 2) * factor;
  return {
    ...camera,
    size,
    focal: [camera.focal[0] * factor, camera.focal[1] * factor],
    principal: [principal(0), principal(1)],
    ...(camera.skew && { skew: camera.skew * factor }),
  };
}

function quaternionOf([x, y, z]: Mat3): Quaternion {
  const matrix = new Matrix4().set(...x, 0, ...y, 0, ...z, 0, 0, 0, 0, 1);
  return new Quaternion().setFromRotationMatrix(matrix).normalize();
}

function matrixOf(quaternion: Quaternion): Mat3 {
  const columns = new Matrix4().makeRotationFromQuaternion(quaternion).elements;
  const row = (index: number): Vec3 => [columns[index], columns[index + 4], columns[index + 8]];
  return [row(0), row(1), row(2)];
}
