// The twin of Java's org.ringside.model.projection: keep every operation in the same order.
import { wraps, type Vec3 } from '../model/camera';
import type { Catalog, View } from '../model/catalog';
import { dot, minus, transform } from '../model/vectors';
import { atan2, cos, sin } from './fixed-trigonometry';

/** Some pixels of one row of a view, and where another view has them. */
export class Pixels {
  y = 0;
  count = 0;
  readonly x: Float64Array;
  readonly inverseDepth: Float64Array;
  readonly seenX: Float64Array;
  readonly seenY: Float64Array;
  /** Not above 0 for a point behind the other view. */
  readonly seenInverseDepth: Float64Array;

  constructor(width: number) {
    this.x = new Float64Array(width);
    this.inverseDepth = new Float64Array(width);
    this.seenX = new Float64Array(width);
    this.seenY = new Float64Array(width);
    this.seenInverseDepth = new Float64Array(width);
  }
}

/** Takes pixels of one view, at their depths, to another view. */
export type ViewProjection = (pixels: Pixels) => void;

/** The layout's own projection. */
export function projectionBetween(catalog: Catalog, from: View, to: View): ViewProjection {
  if (catalog.circle) return circular(from, to, catalog.circle.radius);
  if (catalog.layout === 'spherical') return spherical(from, to);
  return catalog.layout === 'linear' ? linear(from, to) : full(from, to);
}

// Each reads its constants from a Float64Array before its loop. From anywhere else an engine checks
// and unboxes them again for every pixel.

function circular(from: View, to: View, circleRadius: number): ViewProjection {
  const { sin: fromSin = 0, cos: fromCos = 1 } = from;
  const { sin: toSin = 0, cos: toCos = 1 } = to;
  const sine = toSin * fromCos - toCos * fromSin;
  const cosine = toCos * fromCos + toSin * fromSin;
  const { focal, principal } = from.camera;
  const constants = Float64Array.of(
    ...principal,
    to.camera.principal[0],
    cosine,
    sine,
    focal[0],
    circleRadius,
  );
  return ({ y, count, x, inverseDepth, seenX, seenY, seenInverseDepth }) => {
    const { 0: fromOx, 1: oy, 2: toOx, 3: cos, 4: sin, 5: fx, 6: radius } = constants;
    const sinPerFocal = sin / fx;
    const focalSin = fx * sin;
    const sagitta = radius * (1 - cos);
    const belowAxis = y - oy;
    for (let at = 0; at < count; at++) {
      const fromAxis = x[at] - fromOx;
      const own = inverseDepth[at];
      const magnification = 1 / (fromAxis * sinPerFocal + cos + sagitta * own);
      seenX[at] = toOx + (fromAxis * cos + focalSin * (radius * own - 1)) * magnification;
      seenY[at] = oy + belowAxis * magnification;
      seenInverseDepth[at] = own * magnification;
    }
  };
}

function linear(from: View, to: View): ViewProjection {
  const constants = Float64Array.of(
    to.camera.principal[0] - from.camera.principal[0],
    from.camera.focal[0] * (to.place - from.place),
  );
  return ({ y, count, x, inverseDepth, seenX, seenY, seenInverseDepth }) => {
    const { 0: shiftPx, 1: focalBaseline } = constants;
    for (let at = 0; at < count; at++) {
      seenX[at] = x[at] + shiftPx - focalBaseline * inverseDepth[at];
      seenY[at] = y;
      seenInverseDepth[at] = inverseDepth[at];
    }
  };
}

/** For each axis of the other view, a row of the rotation and then the translation. */
function poseBetween(from: View, to: View): Float64Array[] {
  const { rotation, position } = to.camera;
  const translation = transform(rotation, minus(from.camera.position, position));
  return rotation.map((axis: Vec3, row) =>
    Float64Array.of(...from.camera.rotation.map((own) => dot(own, axis)), translation[row]),
  );
}

function full(from: View, to: View): ViewProjection {
  const pose = poseBetween(from, to);
  const lenses = [from, to].map(({ camera }) =>
    Float64Array.of(...camera.focal, ...camera.principal),
  );
  return ({ y, count, x, inverseDepth, seenX, seenY, seenInverseDepth }) => {
    const { 0: fromFx, 1: fromFy, 2: fromOx, 3: fromOy } = lenses[0];
    const { 0: fx, 1: fy, 2: ox, 3: oy } = lenses[1];
    const { 0: xx, 1: xy, 2: xz, 3: xt } = pose[0];
    const { 0: yx, 1: yy, 2: yz, 3: yt } = pose[1];
    const { 0: zx, 1: zy, 2: zz, 3: zt } = pose[2];
    const inverseFx = 1 / fromFx;
    const rayY = (y - fromOy) * (1 / fromFy);
    for (let at = 0; at < count; at++) {
      const rayX = (x[at] - fromOx) * inverseFx;
      const own = inverseDepth[at];
      const magnification = 1 / (zx * rayX + zy * rayY + zz + zt * own);
      seenX[at] = ox + fx * (xx * rayX + xy * rayY + xz + xt * own) * magnification;
      seenY[at] = oy + fy * (yx * rayX + yy * rayY + yz + yt * own) * magnification;
      seenInverseDepth[at] = own * magnification;
    }
  };
}

function spherical(from: View, to: View): ViewProjection {
  const pose = poseBetween(from, to);
  const { size, focal, principal } = to.camera;
  const turn = wraps(to.camera) ? size[0] : 2 * Math.PI * focal[0];
  const cut = (size[0] - 1 - turn) / 2;
  const axis = principal[0] - turn * Math.floor((principal[0] - cut) / turn);
  const constants = Float64Array.of(turn, cut, axis, ...focal, principal[1], size[1]);
  const longitude = (x: number) => (x - from.camera.principal[0]) / from.camera.focal[0];
  const longitudes = new Float64Array(from.camera.size[0]).map((_, x) => longitude(x));
  const [sines, cosines] = [longitudes.map(sin), longitudes.map(cos)];
  return ({ y, count, x, inverseDepth, seenX, seenY, seenInverseDepth }) => {
    const { 0: turnPx, 1: cutPx, 2: axisPx, 3: fx, 4: fy, 5: oy, 6: height } = constants;
    const { 0: xx, 1: xy, 2: xz, 3: xt } = pose[0];
    const { 0: yx, 1: yy, 2: yz, 3: yt } = pose[1];
    const { 0: zx, 1: zy, 2: zz, 3: zt } = pose[2];
    const dip = (y - from.camera.principal[1]) / from.camera.focal[1];
    const rayY = sin(dip);
    const rowCosine = cos(dip);
    for (let at = 0; at < count; at++) {
      const column = x[at] | 0;
      const tabled = column === x[at] && column >= 0 && column < sines.length;
      const rayX = rowCosine * (tabled ? sines[column] : sin(longitude(x[at])));
      const rayZ = rowCosine * (tabled ? cosines[column] : cos(longitude(x[at])));
      const own = inverseDepth[at];
      const right = xx * rayX + xy * rayY + xz * rayZ + xt * own;
      const down = yx * rayX + yy * rayY + yz * rayZ + yt * own;
      const ahead = zx * rayX + zy * rayY + zz * rayZ + zt * own;
      const level = right * right + ahead * ahead;
      const across = axisPx + fx * atan2(right, ahead);
      const row = oy + fy * atan2(down, Math.sqrt(level));
      seenX[at] =
        across < cutPx ? across + turnPx : across >= cutPx + turnPx ? across - turnPx : across;
      seenY[at] = row < 0 && row > -1 ? 0 : row > height - 1 && row < height ? height - 1 : row;
      seenInverseDepth[at] = own / Math.sqrt(level + down * down);
    }
  };
}
