import { Euler, MathUtils, Vector3 } from 'three';
import type { Mat3, Vec3 } from '../model/camera';
import { cross, dot, plus, times, transformBack } from '../model/vectors';

/** In radians: to the right, upward, and clockwise. */
export interface Gaze {
  readonly yaw: number;
  readonly pitch: number;
  readonly roll: number;
}

/** Right, down and ahead in the frame of a phone's sensors, where x is east, y north and z up. */
const EARTH: Mat3 = [
  [1, 0, 0],
  [0, 0, -1],
  [0, 1, 0],
];

/** A camera's rotation, given the level `axes` from which the gaze is measured. */
export function rotationOf(axes: Mat3, { yaw, pitch, roll }: Gaze): Mat3 {
  const level = Math.cos(pitch);
  const ahead = transformBack(axes, [
    level * Math.sin(yaw),
    -Math.sin(pitch),
    level * Math.cos(yaw),
  ]);
  const side = transformBack(axes, [Math.cos(yaw), 0, -Math.sin(yaw)]);
  const right = plus(times(side, Math.cos(roll)), times(cross(ahead, side), Math.sin(roll)));
  return [right, cross(ahead, right), ahead];
}

export function gazeOf(axes: Mat3, right: Vec3, ahead: Vec3): Gaze {
  const [x, y, z] = axes.map((axis) => dot(axis, ahead));
  const unrolled = { yaw: Math.atan2(x, z), pitch: Math.atan2(-y, Math.hypot(x, z)), roll: 0 };
  const [side, down] = rotationOf(axes, unrolled);
  return { ...unrolled, roll: Math.atan2(dot(right, down), dot(right, side)) };
}

/** Out of the back of a phone, from the degrees of its orientation and of its screen's. */
export function gazeOfPhone(alpha: number, beta: number, gamma: number, screen: number): Gaze {
  const [x, y, z, turn] = [beta, gamma, alpha, screen].map((angle) => MathUtils.degToRad(angle));
  const inWorld = (...way: Vec3) =>
    new Vector3(...way).applyEuler(new Euler(x, y, z, 'ZXY')).toArray();
  return gazeOf(EARTH, inWorld(Math.cos(turn), -Math.sin(turn), 0), inWorld(0, 0, -1));
}
