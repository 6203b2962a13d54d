import type { Point } from './api';
import type { Ink } from './ink';

/** What pressing, moving and letting go in the picture do. Points are the picture's pixels. */
export interface Tool {
  readonly name: string;
  readonly hint: string;
  /** `reach` is how near, in the picture's pixels, a press must be to grab a handle. */
  press(point: Point, reach: number): void;
  /** Whether pressed or not. */
  move(point: Point): void;
  release(): void;
  /** Whether a press has begun something that lasts until the release. */
  readonly isHolding: boolean;
  draw(ink: Ink, cursor?: Point): void;
  /** Drops what is half done. */
  cancel(): void;
  apply?(): void;
  removePoint?(): void;
}

/** The index of the nearest point within reach, or −1. */
export function grabbed(points: readonly Point[], [x, y]: Point, reach: number): number {
  const distances = points.map((point) => Math.hypot(point[0] - x, point[1] - y));
  const least = Math.min(...distances);
  return least <= reach ? distances.indexOf(least) : -1;
}
