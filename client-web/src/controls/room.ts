import type { CameraFile, Mat3, Vec3 } from '../model/camera';
import type { Catalog, View } from '../model/catalog';
import { covers, middleOf } from '../model/sphere';
import { cross, distance, dot, length, minus, plus, times, unit } from '../model/vectors';
import { leastBy } from './least-by';
import { rightOf } from './poses';
import type { Rail } from './rail';

/** The way out from the cameras, as a share of the distance to the nearest thing. */
const REACH_OF_NEAR = 0.4;
const MOST_REFINEMENTS = 200;

/** Where a viewer may stand among 360° cameras: between them, and a little way all round. */
export class Room {
  readonly rails: readonly Rail[] = [];
  readonly isContinuous = true;
  readonly reach: number;
  /** Where a viewer starts. It is chosen by name, which no camera's failure changes. */
  readonly home: View;
  /** Right, down and ahead, for one who stands upright and faces as the home view does. */
  readonly axes: Mat3;

  constructor(readonly catalog: Catalog) {
    this.reach = REACH_OF_NEAR * catalog.depthRange[0];
    this.home = catalog.views.reduce((a, b) => (b.name < a.name ? b : a));
    const down = unit(times(catalog.up, -1));
    const { camera } = this.home;
    const rights = [middleOf(camera), camera.rotation[1], rightOf(camera)].map((ahead) =>
      cross(down, ahead),
    );
    const right = unit(rights.find((way) => length(way) > 0.1) ?? rights[0]);
    this.axes = [right, down, cross(right, down)];
  }

  /** Any view helps with any viewpoint. */
  canInterpolate(): boolean {
    return true;
  }

  nearestView({ position }: CameraFile, among = this.catalog.views): View {
    return leastBy(among, ({ camera }) => distance(camera.position, position));
  }

  shows(direction: Vec3): boolean {
    return this.catalog.views.some(({ camera }) => covers(camera, direction));
  }

  /** The nearest place within reach of the cameras' convex hull, by Gilbert's algorithm. */
  clamp(place: Vec3): Vec3 {
    const corners = this.catalog.views.map(({ camera }) => camera.position);
    let inHull = leastBy(corners, (corner) => distance(corner, place));
    for (let step = 0; step < MOST_REFINEMENTS; step++) {
      const away = minus(place, inHull);
      if (length(away) <= this.reach) return place;
      const edge = minus(
        leastBy(corners, (corner) => -dot(corner, away)),
        inHull,
      );
      const gain = dot(edge, away);
      if (gain <= 1e-9 * this.reach ** 2) break;
      inHull = plus(inHull, times(edge, Math.min(1, gain / dot(edge, edge))));
    }
    const away = minus(place, inHull);
    return plus(inHull, times(away, Math.min(1, this.reach / length(away))));
  }
}
