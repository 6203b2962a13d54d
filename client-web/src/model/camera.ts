export type { CameraFile } from './api';
export type Vec2 = readonly [number, number];
export type Vec3 = readonly [number, number, number];
/** Three rows. */
export type Mat3 = readonly [Vec3, Vec3, Vec3];
