// The twin of Java's org.ringside.model.projection: keep every operation in the same order.
import { wraps, type Vec3 } from '../model/camera';
import type { Catalog, View } from '../model/catalog';
import { dot, minus, transform } from '../model/vectors';
import { atan2, cos, sin } from './fixed-trigonometry';

/** Takes a pixel of one view, at its depth, to another view, and keeps the result in its fields. */
export abstract class ViewProjection {
  x = 0.5;
  y = 0.5;
  /** Not above 0 for a point behind the view. */
  inverseDepth = 0.5;

  abstract project(x: number, y: number, inverseDepth: number): void;
}

/** The layout's own projection. */
export function projectionBetween(catalog: Catalog, from: View, to: View): ViewProjection {
  if (catalog.circle) return new CircularProjection(from, to, catalog.circle.radius);
  if (catalog.layout === 'spherical') return new SphericalProjection(from, to);
  return catalog.layout === 'linear'
    ? new LinearProjection(from, to)
    : new FullProjection(from, to);
}

class CircularProjection extends ViewProjection {
  private readonly fromOx: number;
  private readonly toOx: number;
  private readonly oy: number;
  private readonly cos: number;
  private readonly sinPerFocal: number;
  private readonly focalSin: number;
  private readonly sagitta: number;

  constructor(
    from: View,
    to: View,
    private readonly radius: number,
  ) {
    super();
    const { sin: fromSin = 0, cos: fromCos = 1 } = from;
    const { sin: toSin = 0, cos: toCos = 1 } = to;
    const sin = toSin * fromCos - toCos * fromSin;
    this.cos = toCos * fromCos + toSin * fromSin;
    [this.fromOx, this.oy] = from.camera.principal;
    this.toOx = to.camera.principal[0];
    this.sinPerFocal = sin / from.camera.focal[0];
    this.focalSin = from.camera.focal[0] * sin;
    this.sagitta = radius * (1 - this.cos);
  }

  project(x: number, y: number, inverseDepth: number): void {
    const fromAxis = x - this.fromOx;
    const magnification =
      1 / (fromAxis * this.sinPerFocal + this.cos + this.sagitta * inverseDepth);
    this.x =
      this.toOx +
      (fromAxis * this.cos + this.focalSin * (this.radius * inverseDepth - 1)) * magnification;
    this.y = this.oy + (y - this.oy) * magnification;
    this.inverseDepth = inverseDepth * magnification;
  }
}

class LinearProjection extends ViewProjection {
  private readonly shiftPx: number;
  private readonly focalBaseline: number;

  constructor(from: View, to: View) {
    super();
    this.shiftPx = to.camera.principal[0] - from.camera.principal[0];
    this.focalBaseline = from.camera.focal[0] * (to.place - from.place);
  }

  project(x: number, y: number, inverseDepth: number): void {
    this.x = x + this.shiftPx - this.focalBaseline * inverseDepth;
    this.y = y;
    this.inverseDepth = inverseDepth;
  }
}

/** Between views in any pose. */
abstract class PosedProjection extends ViewProjection {
  private readonly rotation: readonly Vec3[];
  private readonly translation: Vec3;

  constructor(
    protected readonly from: View,
    protected readonly to: View,
  ) {
    super();
    const [right, down, forward] = from.camera.rotation;
    this.rotation = to.camera.rotation.map((axis): Vec3 => [
      dot(right, axis),
      dot(down, axis),
      dot(forward, axis),
    ]);
    this.translation = transform(
      to.camera.rotation,
      minus(from.camera.position, to.camera.position),
    );
  }

  /** One coordinate, in the other view's frame, of the point on a ray times its inverse depth. */
  protected along(axis: number, x: number, y: number, z: number, inverseDepth: number): number {
    const row = this.rotation[axis];
    return row[0] * x + row[1] * y + row[2] * z + this.translation[axis] * inverseDepth;
  }
}

class FullProjection extends PosedProjection {
  private readonly inverseFx = 1 / this.from.camera.focal[0];
  private readonly inverseFy = 1 / this.from.camera.focal[1];

  project(x: number, y: number, inverseDepth: number): void {
    const { focal, principal } = this.to.camera;
    const rayX = (x - this.from.camera.principal[0]) * this.inverseFx;
    const rayY = (y - this.from.camera.principal[1]) * this.inverseFy;
    const magnification = 1 / this.along(2, rayX, rayY, 1, inverseDepth);
    this.x = principal[0] + focal[0] * this.along(0, rayX, rayY, 1, inverseDepth) * magnification;
    this.y = principal[1] + focal[1] * this.along(1, rayX, rayY, 1, inverseDepth) * magnification;
    this.inverseDepth = inverseDepth * magnification;
  }
}

class SphericalProjection extends PosedProjection {
  private readonly turnPx: number;
  private readonly cutPx: number;
  private readonly axisPx: number;
  private readonly columnSines: Float64Array;
  private readonly columnCosines: Float64Array;
  private row = NaN;
  private rowSine = 0.5;
  private rowCosine = 0.5;

  constructor(from: View, to: View) {
    super(from, to);
    const { size, focal, principal } = to.camera;
    this.turnPx = wraps(to.camera) ? size[0] : 2 * Math.PI * focal[0];
    this.cutPx = (size[0] - 1 - this.turnPx) / 2;
    this.axisPx =
      principal[0] - this.turnPx * Math.floor((principal[0] - this.cutPx) / this.turnPx);
    const longitudes = new Float64Array(from.camera.size[0]).map((_, x) => this.longitude(x));
    this.columnSines = longitudes.map(sin);
    this.columnCosines = longitudes.map(cos);
  }

  project(x: number, y: number, inverseDepth: number): void {
    const { turnPx, cutPx } = this;
    const { size, focal, principal } = this.to.camera;
    if (y !== this.row) {
      const dip = (y - this.from.camera.principal[1]) / this.from.camera.focal[1];
      this.row = y;
      this.rowSine = sin(dip);
      this.rowCosine = cos(dip);
    }
    const column = x | 0;
    const tabled = column === x && column >= 0 && column < this.columnSines.length;
    const rayX = this.rowCosine * (tabled ? this.columnSines[column] : sin(this.longitude(x)));
    const rayZ = this.rowCosine * (tabled ? this.columnCosines[column] : cos(this.longitude(x)));
    const right = this.along(0, rayX, this.rowSine, rayZ, inverseDepth);
    const down = this.along(1, rayX, this.rowSine, rayZ, inverseDepth);
    const ahead = this.along(2, rayX, this.rowSine, rayZ, inverseDepth);
    const level = right * right + ahead * ahead;
    const seenX = this.axisPx + focal[0] * atan2(right, ahead);
    const seenY = principal[1] + focal[1] * atan2(down, Math.sqrt(level));
    const lastRow = size[1] - 1;
    this.x = seenX < cutPx ? seenX + turnPx : seenX >= cutPx + turnPx ? seenX - turnPx : seenX;
    this.y = seenY < 0 && seenY > -1 ? 0 : seenY > lastRow && seenY < size[1] ? lastRow : seenY;
    this.inverseDepth = inverseDepth / Math.sqrt(level + down * down);
  }

  private longitude(x: number): number {
    return (x - this.from.camera.principal[0]) / this.from.camera.focal[0];
  }
}
