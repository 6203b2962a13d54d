export type Vec2 = readonly [number, number];
export type Vec3 = readonly [number, number, number];
/** Three rows. */
export type Mat3 = readonly [Vec3, Vec3, Vec3];

/** A pinhole camera on OpenCV's axes: x right, y down, z forward; pixel centres are whole. */
export interface CameraFile {
  readonly size: Vec2;
  readonly focal: Vec2;
  readonly principal: Vec2;
  readonly skew?: number;
  /** World to camera. */
  readonly rotation: Mat3;
  /** The camera's centre in the world. */
  readonly position: Vec3;
}
