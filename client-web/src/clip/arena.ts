import { forwardOf, rightOf } from '../controls/poses';
import type { CameraFile, Mat3, Vec2, Vec3 } from '../model/camera';
import type { Catalog } from '../model/catalog';
import {
  cross,
  dot,
  length,
  minus,
  plus,
  times,
  transform,
  transformBack,
  unit,
} from '../model/vectors';

const ANGLES = 3;
/** Half a turn goes the same way whatever the rounding. */
const HALF_TURN_BIAS = 1e-3;
/** Cameras whose mean direction is shorter than this stand all round. */
const LEAST_COMMON_DIRECTION = 0.1;
/** How much the depth range counts in placing the subject, against where the cameras aim. */
const RANGE_WEIGHT = 0.002;
const ZERO: Vec3 = [0, 0, 0];

/** The twin of the server's `Arena`: coordinates in which a straight line is a good camera move. */
export class Arena {
  /** Right, down and ahead for one who faces as the rig does. */
  private readonly level: Mat3;
  /** Both are absent among 360° cameras, where moves are straight. */
  private readonly pivot?: Vec3;
  private readonly subject?: Vec3;
  private readonly isRound: boolean;

  constructor({ views, down: downViews = [], circle, up, layout, closed, depthRange }: Catalog) {
    const cameras = [...views, ...downViews].map(({ camera }) => camera);
    const down = circle ? circle.rotation[1] : times(unit(up), -1);
    const common = cross(mean(cameras.map(rightOf)), down);
    const isRoom = layout === 'spherical';
    this.isRound = isRoom || closed || length(common) < LEAST_COMMON_DIRECTION;
    // All round, only differences of heading count, so any level direction will do.
    const anyLevel = cross(down, Math.abs(down[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]);
    const ahead = unit(this.isRound ? anyLevel : common);
    this.level = [cross(down, ahead), down, ahead];
    this.subject = isRoom ? undefined : subjectOf(cameras, depthRange);
    this.pivot = circle?.centre ?? this.subject;
  }

  coordinatesOf({ rotation, position, focal, principal, skew = 0 }: CameraFile): number[] {
    const right = transform(this.level, rotation[0]);
    const heading = Math.atan2(-right[2], right[0]);
    const roll = Math.atan2(right[1], Math.hypot(right[0], right[2]));
    const ahead = transform(this.rotationOf(heading, roll, 0), rotation[2]);
    const slope = this.slopeToSubject(rotation, position);
    return [
      ...[heading, roll, Math.atan2(-ahead[1], ahead[2])],
      ...(this.pivot ? transform(rotation, minus(this.pivot, position)) : position),
      ...focal.map(Math.log),
      ...principal.map((pixel, axis) => pixel + focal[axis] * slope[axis]),
      skew,
    ];
  }

  cameraOf(at: readonly number[], size: Vec2): CameraFile {
    const rotation = this.rotationOf(at[0], at[1], at[2]);
    const place: Vec3 = [at[3], at[4], at[5]];
    const position = this.pivot ? minus(this.pivot, transformBack(rotation, place)) : place;
    const slope = this.slopeToSubject(rotation, position);
    const focal: Vec2 = [Math.exp(at[6]), Math.exp(at[7])];
    const principal: Vec2 = [at[8] - focal[0] * slope[0], at[9] - focal[1] * slope[1]];
    return { size, focal, principal, skew: at[10], rotation, position };
  }

  /** Adds whole turns so that the way from the key before is the short one that has cameras. */
  unwind(coordinates: number[], before: readonly number[]): void {
    for (let axis = this.isRound ? 0 : 1; axis < ANGLES; axis++) {
      const turns = (coordinates[axis] - before[axis] + HALF_TURN_BIAS) / (2 * Math.PI);
      coordinates[axis] -= 2 * Math.PI * Math.floor(turns + 0.5);
    }
  }

  private rotationOf(heading: number, roll: number, pitch: number): Mat3 {
    const side = transformBack(this.level, [Math.cos(heading), 0, -Math.sin(heading)]);
    const onward = cross(side, this.level[1]);
    const right = plus(times(side, Math.cos(roll)), times(this.level[1], Math.sin(roll)));
    const below = cross(onward, right);
    const ahead = minus(times(onward, Math.cos(pitch)), times(below, Math.sin(pitch)));
    return [right, cross(ahead, right), ahead];
  }

  private slopeToSubject(rotation: Mat3, position: Vec3): Vec3 {
    const seen = this.subject ? transform(rotation, minus(this.subject, position)) : ZERO;
    const ahead = Math.max(seen[2], length(seen) / 2);
    return ahead > 0 ? times(seen, 1 / ahead) : ZERO;
  }
}

/** Where the middles of the pictures meet or, if they hardly do, in the middle of the range. */
function subjectOf(cameras: readonly CameraFile[], [near, far]: Vec2): Vec3 {
  const depth = Math.sqrt(near * far);
  const guess = mean(cameras.map((each) => plus(each.position, times(middleRay(each), depth))));
  const normal = (way: Vec3) =>
    plus(mean(cameras.map((each) => across(each, way))), times(way, RANGE_WEIGHT));
  const [x, y, z] = [normal([1, 0, 0]), normal([0, 1, 0]), normal([0, 0, 1])];
  const pull = mean(cameras.map((each) => across(each, minus(each.position, guess))));
  const adjugate: Mat3 = [cross(y, z), cross(z, x), cross(x, y)];
  const meeting = plus(guess, times(transform(adjugate, pull), 1 / dot(x, adjugate[0])));
  const isSeen = cameras
    .map((each) => dot(forwardOf(each), minus(meeting, each.position)))
    .every((ahead) => ahead > near / 2 && ahead < 2 * far);
  return isSeen ? meeting : guess;
}

function middleRay({ size, principal, focal, rotation }: CameraFile): Vec3 {
  const slope = (axis: 0 | 1) => ((size[axis] - 1) / 2 - principal[axis]) / focal[axis];
  return unit(transformBack(rotation, [slope(0), slope(1), 1]));
}

function across(camera: CameraFile, way: Vec3): Vec3 {
  const ray = middleRay(camera);
  return minus(way, times(ray, dot(ray, way)));
}

function mean(vectors: readonly Vec3[]): Vec3 {
  return times(vectors.reduce(plus, ZERO), 1 / vectors.length);
}
