import type { CameraFile, Vec2 } from './camera';

/** One eye of a headset, in the rig's world. */
export interface Eye {
  /** With the size of its part of the headset's framebuffer. */
  readonly camera: CameraFile;
  /** The bottom left of that part. */
  readonly corner: Vec2;
  /** What is drawn for it, from the same place. */
  readonly picture: CameraFile;
}
