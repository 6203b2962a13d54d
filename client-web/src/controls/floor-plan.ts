import type { CameraFile, Vec2, Vec3 } from '../model/camera';
import { cross, dot, length, minus, plus, times, unit } from '../model/vectors';
import { leastBy } from './least-by';
import type { Area } from './pilot';
import { forwardOf, rightOf } from './poses';
import { Room } from './room';

const MOST_SIZE_PX: Vec2 = [196, 112];
const MOST_SPACING_PX = 40;
const MOST_ROOM_PX = 100;
const OUTLINE_POINTS = 48;
/** Rows are drawn one above the other, or they would hide each other. */
const ROW_LIFT = 1;

/** The rig seen from above, in pixels, with the cameras looking up the page on the whole. */
export class FloorPlan {
  readonly size: Vec2;
  /** Round where a viewer may walk, among 360° cameras. */
  readonly outline: readonly Vec2[];
  private readonly axes: readonly [Vec3, Vec3];
  private readonly ahead: Vec3;
  private readonly origin: Vec2;
  private readonly scale: number;

  constructor(area: Area) {
    const { views, up: worldUp } = area.catalog;
    const room = area instanceof Room ? area : undefined;
    const up = unit(worldUp);
    const level = (v: Vec3) => minus(v, times(up, dot(v, up)));
    const rights = views.map(({ camera }) => level(rightOf(camera)));
    const mean = times(rights.reduce(plus), 1 / views.length);
    // Round a ring they cancel out.
    const right =
      room?.axes[0] ??
      unit([mean, ...rights].find((v) => length(v) > 0.2) ?? rightOf(views[0].camera));
    this.ahead = cross(up, right);
    const offsets = views.map(({ camera }) => minus(camera.position, views[0].camera.position));
    const isStacked = room
      ? offsets.some((offset) => Math.abs(dot(offset, up)) > length(level(offset)))
      : area.rails.length > 1;
    this.axes = [right, times(plus(this.ahead, times(up, isStacked ? ROW_LIFT : 0)), -1)];

    const reach = room?.reach ?? 0;
    const spans = this.axes.map((axis) =>
      views.flatMap(({ camera }) => [-reach, reach].map((way) => dot(camera.position, axis) + way)),
    );
    const [left, top] = spans.map((span) => Math.min(...span));
    const [width, height] = spans.map((span) => Math.max(...span) - Math.min(...span));
    const mostWidthPx = Math.min(MOST_SIZE_PX[0], MOST_SPACING_PX * views.length);
    const scale = room
      ? MOST_ROOM_PX / Math.max(width, height)
      : Math.min(mostWidthPx / width, MOST_SIZE_PX[1] / height);
    this.scale = Number.isFinite(scale) ? scale : 0;
    this.origin = [left, top];
    this.size = [width * this.scale, height * this.scale];

    const points = views.map(({ camera }) => this.pointOf(camera));
    this.outline = Array.from({ length: room ? OUTLINE_POINTS : 0 }, (_, step) => {
      const angle = (2 * Math.PI * step) / OUTLINE_POINTS;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const [x, y] = leastBy(points, (point) => -point[0] * cos - point[1] * sin);
      return [x + cos * reach * this.scale, y + sin * reach * this.scale];
    });
  }

  pointOf({ position }: CameraFile): Vec2 {
    const along = (axis: 0 | 1) =>
      (dot(position, this.axes[axis]) - this.origin[axis]) * this.scale;
    return [along(0), along(1)];
  }

  /** Clockwise from straight up the page, in radians. */
  bearingOf(camera: CameraFile): number {
    return Math.atan2(dot(forwardOf(camera), this.axes[0]), dot(forwardOf(camera), this.ahead));
  }
}
