// The twin of Java's org.ringside.model.projection: keep every operation in the same order.
import type { Vec3 } from '../model/camera';
import type { Catalog, View } from '../model/catalog';
import { dot, minus, transform } from '../model/vectors';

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

class FullProjection extends ViewProjection {
  private readonly inverseFx: number;
  private readonly inverseFy: number;
  private readonly rotation: readonly Vec3[];
  private readonly translation: Vec3;

  constructor(
    private readonly from: View,
    private readonly to: View,
  ) {
    super();
    this.inverseFx = 1 / from.camera.focal[0];
    this.inverseFy = 1 / from.camera.focal[1];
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

  project(x: number, y: number, inverseDepth: number): void {
    const { focal, principal } = this.to.camera;
    const rayX = (x - this.from.camera.principal[0]) * this.inverseFx;
    const rayY = (y - this.from.camera.principal[1]) * this.inverseFy;
    const magnification = 1 / this.along(2, rayX, rayY, inverseDepth);
    this.x = principal[0] + focal[0] * this.along(0, rayX, rayY, inverseDepth) * magnification;
    this.y = principal[1] + focal[1] * this.along(1, rayX, rayY, inverseDepth) * magnification;
    this.inverseDepth = inverseDepth * magnification;
  }

  private along(axis: number, rayX: number, rayY: number, inverseDepth: number): number {
    const row = this.rotation[axis];
    return row[0] * rayX + row[1] * rayY + row[2] + this.translation[axis] * inverseDepth;
  }
}
