import type { CameraFile } from '../model/camera';
import type { View } from '../model/catalog';
import { apartness, between, canInterpolate } from './poses';

/** How long a gap that cannot be drawn feels under the hand. */
export const GAP_RADIANS = 0.5;
/** Keeps two cameras in one place apart on the rail. */
const LEAST_RADIANS = 0.002;

/** The stretch between two neighbours; `start` and `end` are fractions of the rail. */
export interface Link {
  readonly from: View;
  readonly to: View;
  readonly start: number;
  readonly end: number;
  readonly isGap: boolean;
}

/** The way through one row of views, from 0 at the first to 1 at the last or once round. */
export class Rail {
  readonly links: readonly Link[];
  readonly radians: number;

  constructor(
    readonly views: readonly View[],
    private readonly closed: boolean,
    private readonly subject: number,
  ) {
    const stretches = (closed || views.length === 1 ? views : views.slice(0, -1)).map(
      (from, index) => {
        const to = views[(index + 1) % views.length];
        const isGap = !canInterpolate(from.camera, to.camera, subject);
        const apart = Math.max(LEAST_RADIANS, apartness(from.camera, to.camera, subject));
        return { from, to, isGap, radians: isGap ? GAP_RADIANS : apart };
      },
    );
    this.radians = stretches.reduce((sum, { radians }) => sum + radians, 0);
    let passed = 0;
    this.links = stretches.map(({ radians, ...link }) => ({
      ...link,
      start: passed / this.radians,
      end: (passed += radians) / this.radians,
    }));
  }

  /** The link at a place, moved by whole turns so that it contains the place. */
  linkAt(along: number): Link {
    const turns = this.closed ? Math.floor(along) : 0;
    const link =
      this.links.find(({ end }) => along - turns < end) ?? this.links[this.links.length - 1];
    return { ...link, start: link.start + turns, end: link.end + turns };
  }

  cameraAt(along: number): CameraFile {
    const { from, to, start, end } = this.linkAt(along);
    return between(from.camera, to.camera, (along - start) / (end - start), this.subject);
  }

  alongOf(view: View): number {
    return this.links.find(({ from }) => from === view)?.start ?? 1;
  }
}
