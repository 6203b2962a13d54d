import type { CameraFile, Vec2 } from '../model/camera';

/** A key frame as the viewer marks it, with the way to it from the one before. */
export interface Mark {
  readonly frame: number;
  readonly camera: CameraFile;
  /** Counts where the frame differs from the one before. */
  readonly speed: number;
  /** Counts where it is the same. */
  readonly freezeSeconds: number;
  readonly isCut: boolean;
}

/** What a server makes for a viewer. */
const MOST_PIXELS = 1920 * 1080;

/** How long the clip takes from one mark to the next. */
export function secondsBetween(before: Mark, mark: Mark, fps: number): number {
  if (mark.isCut) return 0;
  const frames = Math.abs(mark.frame - before.frame);
  return frames === 0 ? mark.freezeSeconds : frames / fps / mark.speed;
}

/** The first mark's, in even numbers and no larger than a server makes. */
export function clipSize([{ camera }]: readonly Mark[]): Vec2 {
  const [width, height] = camera.size;
  const shrink = Math.min(1, Math.sqrt(MOST_PIXELS / (width * height)));
  const even = (side: number) => Math.max(2, 2 * Math.floor((side * shrink) / 2 + 1e-9));
  return [even(width), even(height)];
}
