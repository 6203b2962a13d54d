import { Quaternion, Vector3 } from 'three';
import type { CameraFile, Mat3, Vec2, Vec3 } from '../model/camera';
import type { Eye } from '../model/eye';
import { length, minus, plus, times, transform, transformBack } from '../model/vectors';
import { gazeOf, rotationOf } from './gaze';
import type { Area } from './pilot';
import { forwardOf, magnified, rightOf } from './poses';
import { Room } from './room';

/** As WebXR has it: in metres, with x to the right, y up and z backward. */
export interface XrPose {
  readonly position: { x: number; y: number; z: number };
  readonly orientation: { x: number; y: number; z: number; w: number };
}

export interface XrEye {
  readonly transform: XrPose;
  readonly projectionMatrix: ArrayLike<number>;
  readonly viewport: { x: number; y: number; width: number; height: number };
}

/** A rig whose nearest depth lies in this range is taken to be measured in metres. */
const METRIC_NEAR: Vec2 = [0.1, 30];
/** In any other, the nearest thing is made to seem this far away. */
const ASSUMED_NEAR_METRES = 1.5;
/** How far the head may go from the viewpoint, as a share of the way to the window. */
const LEAN_OF_NEAR = 0.5;
/** Pixels drawn along each of a 360° view's. */
const DETAIL = 2;

/**
 * Puts a headset into a rig's world, with its origin at the viewer's camera. Among 360° cameras the
 * eyes see all round. Any other rig lies behind a window: that camera's frame, at the nearest depth.
 */
export function eyesOf(area: Area, viewer: CameraFile, head: XrPose, xrEyes: XrEye[]): Eye[] {
  const [near] = area.catalog.depthRange;
  const isMetric = near >= METRIC_NEAR[0] && near <= METRIC_NEAR[1];
  const unitsPerMetre = isMetric ? 1 : near / ASSUMED_NEAR_METRES;
  const axes = area instanceof Room ? levelled(area, viewer) : viewer.rotation;
  const inWorld = ({ x, y, z }: XrPose['position']) => transformBack(axes, [x, -y, -z]);
  const lean = times(inWorld(head.position), unitsPerMetre);
  const allowed =
    area instanceof Room
      ? area.clamp(plus(viewer.position, lean))
      : plus(viewer.position, times(lean, Math.min(1, (LEAN_OF_NEAR * near) / length(lean))));

  return xrEyes.map(({ transform: { position, orientation }, projectionMatrix, viewport }) => {
    const turn = new Quaternion(orientation.x, orientation.y, orientation.z, orientation.w);
    const axis = (...way: Vec3) => inWorld(new Vector3(...way).applyQuaternion(turn));
    const camera: CameraFile = {
      ...lensOf(projectionMatrix, [viewport.width, viewport.height]),
      rotation: [axis(1, 0, 0), axis(0, -1, 0), axis(0, 0, -1)],
      position: plus(allowed, minus(times(inWorld(position), unitsPerMetre), lean)),
    };
    const picture =
      area instanceof Room ? thinned(camera, area) : throughWindow(viewer, camera.position, near);
    return { camera, picture, corner: [viewport.x, viewport.y] };
  });
}

/** The horizon must stay where the wearer feels it. */
function levelled({ axes }: Room, viewer: CameraFile): Mat3 {
  const { yaw } = gazeOf(axes, rightOf(viewer), forwardOf(viewer));
  return rotationOf(axes, { yaw, pitch: 0, roll: 0 });
}

function lensOf(projection: ArrayLike<number>, size: Vec2) {
  const [halfWidth, halfHeight] = [size[0] / 2, size[1] / 2];
  const focal: Vec2 = [projection[0] * halfWidth, projection[5] * halfHeight];
  const principal: Vec2 = [
    (1 - projection[8]) * halfWidth - 0.5,
    (1 + projection[9]) * halfHeight - 0.5,
  ];
  return { size, focal, principal, skew: -projection[4] * halfWidth };
}

function thinned(camera: CameraFile, { home }: Room): CameraFile {
  const scale = Math.min(1, (DETAIL * home.camera.focal[0]) / camera.focal[0]);
  const [width, height] = camera.size.map((side) => Math.ceil(side * scale));
  return magnified(camera, scale, [width, height]);
}

/** The camera at `position` whose picture is exactly the window. */
function throughWindow(viewer: CameraFile, position: Vec3, depth: number): CameraFile {
  const [x, y, z] = transform(viewer.rotation, times(minus(position, viewer.position), 1 / depth));
  const { focal, principal, skew = 0 } = viewer;
  return {
    ...viewer,
    focal: [focal[0] * (1 - z), focal[1] * (1 - z)],
    principal: [principal[0] + focal[0] * x + skew * y, principal[1] + focal[1] * y],
    skew: skew * (1 - z),
    position,
  };
}
