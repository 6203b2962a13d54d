import { MathUtils } from 'three';
import type { CameraFile, Vec2, Vec3 } from '../model/camera';
import type { View } from '../model/catalog';
import { distance, length, plus, times, transformBack } from '../model/vectors';
import { gazeOf, rotationOf, type Gaze } from './gaze';
import { forwardOf, rightOf } from './poses';
import type { Room } from './room';

export interface Stand extends Gaze {
  readonly position: Vec3;
  /** In doublings of the focal length. */
  readonly zoom: number;
}

const EASE_MS = 130;
const ARRIVED = 1e-4;
const DIAGONAL_RADIANS = MathUtils.degToRad(96);
/** Pixels of the picture along each of a view's. */
const DETAIL = 2;
const ZOOM_RANGE: Vec2 = [-0.4, 1.5];
const REACHES_PER_MS = 1.2 / 1000;
/** So that a key that is down for less than a frame does something too. */
const TAP_MS = 60;
const SWEEP_RADIANS_PER_MS = 0.09 / 1000;
/** The sweep sways from side to side, since turning alone shows no depth. */
const SWAY = { reaches: 0.5, periodMs: 8000 };
/** The middles of the picture and of its edges, which should all show something. */
const PROBES: readonly Vec2[] = [
  [0, 0],
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];

/** Moves the virtual camera through a room. Ways are to the right, down and ahead, on the level. */
export class Walker {
  /** The picture's width over its height. */
  shape = 16 / 9;
  private stand: Stand;
  private goal: Stand;
  /** Set from outside, and kept exactly until the viewer moves. */
  private pinned?: CameraFile;
  private leapt = false;
  private sweep?: { heading: number; timeMs: number };
  /** By the key or stick that holds it. */
  private ways = new Map<string, Vec3>();

  constructor(readonly region: Room) {
    const { position } = region.home.camera;
    this.stand = this.goal = { position, yaw: 0, pitch: 0, roll: 0, zoom: 0 };
  }

  get camera(): CameraFile {
    return this.pinned ?? this.cameraAt(this.stand);
  }

  get cameraAhead(): CameraFile {
    return this.pinned ?? this.cameraAt(this.goal);
  }

  get destination(): Stand {
    return this.goal;
  }

  get isMoving(): boolean {
    return this.stand !== this.goal || this.sweep !== undefined || this.ways.size > 0;
  }

  get isPinned(): boolean {
    return this.pinned !== undefined;
  }

  setSweeping(isOn: boolean): void {
    this.sweep = isOn ? (this.sweep ?? { heading: 1, timeMs: 0 }) : undefined;
  }

  leapTo(stand: Stand): void {
    this.aim(stand);
    this.stand = this.goal;
    this.leapt = true;
  }

  pin(camera: CameraFile): void {
    const gaze = gazeOf(this.region.axes, rightOf(camera), forwardOf(camera));
    this.aim({ ...gaze, roll: 0, position: camera.position });
    this.stand = this.goal;
    this.pinned = camera;
  }

  /** Takes over where the walker of the catalog before left off. */
  follow(earlier: Walker): void {
    this.pin(earlier.cameraAt(earlier.goal));
    this.stand = this.goal = { ...this.goal, zoom: earlier.goal.zoom };
    ({ pinned: this.pinned, sweep: this.sweep, ways: this.ways } = earlier);
  }

  /** Turns with a pointer, by shares of the picture's width and height, with no easing. */
  drag(right: number, up: number): void {
    const { size, focal } = this.cameraAt(this.goal);
    this.turn((right * size[0]) / focal[0], (up * size[1]) / focal[1]);
    this.stand = { ...this.stand, yaw: this.goal.yaw, pitch: this.goal.pitch };
  }

  coast(widthsPerMs: number): void {
    this.turn(MathUtils.clamp(widthsPerMs * EASE_MS, -1, 1), 0);
  }

  /** Eases round, but not away from what cameras that see only part of the sphere show. */
  turn(right: number, up: number): void {
    for (const axis of ['yaw', 'pitch'] as const) {
      const steps = Math.ceil(Math.abs(axis === 'yaw' ? right : up) / 0.02);
      for (let step = 0; step < steps; step++) {
        const turned = { [axis]: this.goal[axis] + (axis === 'yaw' ? right : up) / steps };
        if (this.shown({ ...this.goal, ...turned }) >= this.shown(this.goal)) this.aim(turned);
      }
    }
  }

  /** Follows a phone. Its yaw counts from the reading before, so a drag can add to it. */
  face({ yaw, pitch, roll }: Gaze, yawBefore: number): void {
    this.aim({ yaw: this.goal.yaw + yaw - yawBefore, pitch, roll });
    this.stand = { ...this.stand, yaw: this.goal.yaw, pitch, roll };
  }

  standUpright(): void {
    if (!this.pinned) this.aim({ roll: 0 });
  }

  moveIn(amount: number): void {
    this.aim({ zoom: this.goal.zoom + amount });
  }

  /** Walks until `release`; a way of length 1 is full speed. */
  hold(holder: string, way: Vec3): void {
    if (!this.ways.has(holder)) this.step(way, TAP_MS * REACHES_PER_MS);
    this.ways.set(holder, way);
  }

  /** Of all holders, if none is named. */
  release(holder?: string): void {
    if (holder === undefined) this.ways.clear();
    else this.ways.delete(holder);
  }

  jumpTo(view: View): void {
    this.aim({ position: view.camera.position });
  }

  /** Lets time pass, and says whether the camera has leapt since the last call. */
  advance(elapsedMs: number): boolean {
    // After a stall it goes on from where it was.
    const stepMs = Math.min(elapsedMs, 4 * EASE_MS);
    if (this.sweep) this.sweepOn(this.sweep, stepMs);
    if (this.ways.size > 0)
      this.step([...this.ways.values()].reduce(plus), stepMs * REACHES_PER_MS);
    const { stand, goal, leapt } = this;
    const left = Math.exp(-elapsedMs / EASE_MS);
    const axes = ['yaw', 'pitch', 'roll', 'zoom'] as const;
    const [yaw, pitch, roll, zoom] = axes.map((axis) =>
      MathUtils.lerp(goal[axis], stand[axis], left),
    );
    const position = plus(times(goal.position, 1 - left), times(stand.position, left));
    const eased = { position, yaw, pitch, roll, zoom };
    const arrived =
      axes.every((axis) => Math.abs(eased[axis] - goal[axis]) < ARRIVED) &&
      distance(position, goal.position) < ARRIVED * this.region.reach;
    this.stand = arrived ? goal : eased;
    this.leapt = false;
    return leapt;
  }

  private sweepOn(sweep: { heading: number; timeMs: number }, stepMs: number): void {
    const { yaw } = this.goal;
    this.turn(sweep.heading * SWEEP_RADIANS_PER_MS * stepMs, 0);
    if (stepMs > 0 && this.goal.yaw === yaw) sweep.heading *= -1;
    const swayAt = (ms: number) => SWAY.reaches * Math.sin((2 * Math.PI * ms) / SWAY.periodMs);
    this.step([1, 0, 0], swayAt(sweep.timeMs + stepMs) - swayAt(sweep.timeMs));
    sweep.timeMs += stepMs;
  }

  private step(way: Vec3, reaches: number): void {
    const level = rotationOf(this.region.axes, { yaw: this.goal.yaw, pitch: 0, roll: 0 });
    const stride = (reaches * this.region.reach) / Math.max(1, length(way));
    this.aim({ position: plus(this.goal.position, times(transformBack(level, way), stride)) });
  }

  private aim(change: Partial<Stand>): void {
    const goal = { ...this.goal, ...change };
    this.pinned = undefined;
    this.goal = {
      ...goal,
      position: change.position ? this.region.clamp(change.position) : goal.position,
      pitch: MathUtils.clamp(goal.pitch, -Math.PI / 2, Math.PI / 2),
      zoom: MathUtils.clamp(goal.zoom, ...ZOOM_RANGE),
    };
  }

  private shown(stand: Stand): number {
    const { size, focal, rotation } = this.cameraAt(stand);
    return PROBES.filter(([x, y]) =>
      this.region.shows(transformBack(rotation, [x * size[0], y * size[1], 2 * focal[0]])),
    ).length;
  }

  private cameraAt(stand: Stand): CameraFile {
    const usual = DETAIL * this.region.home.camera.focal[0];
    const height = (2 * usual * Math.tan(DIAGONAL_RADIANS / 2)) / Math.hypot(this.shape, 1);
    const size: Vec2 = [Math.ceil(height * this.shape), Math.ceil(height)];
    const focal = usual * 2 ** stand.zoom;
    return {
      size,
      focal: [focal, focal],
      principal: [(size[0] - 1) / 2, (size[1] - 1) / 2],
      rotation: rotationOf(this.region.axes, stand),
      position: stand.position,
    };
  }
}
