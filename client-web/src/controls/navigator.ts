import { MathUtils } from 'three';
import type { CameraFile } from '../model/camera';
import type { View } from '../model/catalog';
import { GAP_RADIANS } from './rail';
import type { Place, Region } from './region';

/** The time in which all but 1/e of the way to the goal is covered. */
const EASE_MS = 130;
const ARRIVED = 1e-4;
/** A drag across the whole picture covers the rig, within these bounds. */
const LEAST_SWEEP_RADIANS = 0.1;
const MOST_SWEEP_RADIANS = 1.5;
/** Under one gap, so that a flick passes one at the most. */
const MOST_COAST_RADIANS = 0.6 * GAP_RADIANS;
/** A longer glide would fetch every view on its way. */
const MOST_GLIDE_LINKS = 2.1;
const LOOK_AHEAD_LINKS = 0.5;
/** The automatic sweep turns about 5° a second, and takes its time on a short rig too. */
const SWEEP_RADIANS_PER_MS = 0.09 / 1000;
const LEAST_SWEEP_MS = 6000;
/** It slows down over this share of the rig at each end. */
const SWEEP_TURN = 0.08;
const AXES = ['along', 'across', 'inward'] as const;

/**
 * Moves the virtual camera through a region. Moves to the right and upward are given in sweeps: one
 * sweep is a drag from side to side of the picture.
 */
export class Navigator {
  private place: Place;
  private goal: Place;
  /** Set from outside, and kept exactly until the viewer moves. */
  private pinned?: CameraFile;
  private heading = 0;
  private leapt = false;
  /** Of the automatic sweep: 1 to the right, −1 to the left, 0 when it is off. */
  private sweepHeading = 0;

  constructor(readonly region: Region) {
    const { views } = region.catalog;
    const root = views.find(({ references }) => references.length === 0) ?? views[0];
    this.place = this.goal = region.placeOf(root);
  }

  get camera(): CameraFile {
    return this.pinned ?? this.region.cameraAt(this.place);
  }

  get isMoving(): boolean {
    return this.place !== this.goal || this.sweepHeading !== 0;
  }

  get isPinned(): boolean {
    return this.pinned !== undefined;
  }

  /** Where the camera will come to rest. */
  get destination(): Place {
    return this.goal;
  }

  /** Starts or ends the slow travel to and fro, or round a closed ring. */
  setSweeping(isOn: boolean): void {
    if (isOn === (this.sweepHeading !== 0)) return;
    this.sweepHeading = isOn ? 1 : 0;
    if (!isOn && !this.pinned) this.coast(0);
  }

  leapTo(place: Place): void {
    this.aim(place);
    this.place = this.goal;
    this.leapt = true;
    this.heading = 0;
  }

  /** Where the camera is likely to be soon, so that its views can be fetched in time. */
  get cameraAhead(): CameraFile {
    const { start, end, isGap } = this.region.railAt(this.place).linkAt(this.place.along);
    if (this.pinned || isGap || this.heading === 0) return this.camera;
    const along = this.place.along + this.heading * LOOK_AHEAD_LINKS * (end - start);
    return this.region.cameraAt(this.region.clamp({ ...this.goal, along }));
  }

  pin(camera: CameraFile): void {
    this.pinned = camera;
    this.place = this.goal = this.region.placeNear(camera);
  }

  /** Takes over where the navigator of the catalog before left off. */
  follow(earlier: Navigator): void {
    this.sweepHeading = earlier.sweepHeading;
    const camerasOf = ({ region }: Navigator) =>
      JSON.stringify(
        region.rails.map(({ links }) => links.map(({ from, to }) => [from.camera, to.camera])),
      );
    if (camerasOf(earlier) === camerasOf(this)) {
      ({ place: this.place, goal: this.goal, pinned: this.pinned } = earlier);
      return;
    }
    this.pin(earlier.pinned ?? earlier.region.cameraAt({ ...earlier.place, inward: 0 }));
    this.pinned = earlier.pinned;
    this.place = this.goal = this.region.clamp({ ...this.place, inward: earlier.place.inward });
  }

  /** Follows a pointer, with no easing. */
  drag(right: number, up: number): void {
    this.aim(this.shifted(this.place, right, up));
    this.place = { ...this.goal, inward: this.place.inward };
  }

  /** Ends a drag that had this speed to the right, and comes to rest outside any gap. */
  coast(sweepsPerMs: number): void {
    const most = MOST_COAST_RADIANS / this.sweepRadians;
    const goal = this.shifted(this.goal, MathUtils.clamp(sweepsPerMs * EASE_MS, -most, most), 0);
    const { start, end, isGap } = this.region.railAt(goal).linkAt(goal.along);
    const nearerEnd = goal.along - start < end - goal.along ? start : end;
    this.aim(isGap ? { ...goal, along: nearerEnd } : goal);
  }

  /** Eases by a small step; a step into a gap crosses it. */
  nudge(right: number, up: number): void {
    const goal = this.shifted(this.goal, right, up);
    const { start, end, isGap } = this.region.railAt(goal).linkAt(goal.along);
    if (isGap && right !== 0) {
      this.aim({ ...goal, along: right > 0 ? end : start });
      this.place = this.goal;
    } else if (up !== 0 && this.region.isInGapBetweenRows(goal)) {
      this.aim({ ...goal, across: up > 0 ? Math.ceil(goal.across) : Math.floor(goal.across) });
      this.place = this.goal;
    } else {
      this.aim(goal);
    }
  }

  moveIn(amount: number): void {
    this.aim({ ...this.goal, inward: this.goal.inward + amount });
  }

  jumpTo(view: View): void {
    const goal = this.region.placeOf(view);
    const turns = this.region.catalog.closed ? Math.round(this.place.along - goal.along) : 0;
    const from = this.camera;
    const wasPinned = this.pinned !== undefined;
    this.aim({ ...goal, along: goal.along + turns });
    const links =
      Math.abs(this.goal.along - this.place.along) * this.region.railAt(goal).links.length;
    if (wasPinned || links > MOST_GLIDE_LINKS || !this.region.canInterpolate(from, view.camera)) {
      this.place = this.goal;
      this.leapt = true;
    }
    this.heading = 0;
  }

  /** Lets time pass, and says whether the camera has leapt since the last call. */
  advance(elapsedMs: number): boolean {
    if (this.sweepHeading !== 0) this.sweepOn(elapsedMs);
    const { place, goal, leapt } = this;
    const left = Math.exp(-elapsedMs / EASE_MS);
    const [along, across, inward] = AXES.map((axis) =>
      MathUtils.lerp(goal[axis], place[axis], left),
    );
    const eased = { along, across, inward };
    const arrived = AXES.every((axis) => Math.abs(eased[axis] - goal[axis]) < ARRIVED);
    this.place = arrived ? goal : this.region.clamp(eased);
    this.leapt = false;
    return leapt;
  }

  private sweepOn(elapsedMs: number): void {
    const { radians, catalog } = this.region;
    const { along } = this.goal;
    const toEnd = catalog.closed ? 1 : Math.min(along, 1 - along);
    if (toEnd <= 0) this.sweepHeading = along > 0 ? -1 : 1;
    const pace = Math.min(SWEEP_RADIANS_PER_MS / radians, 1 / LEAST_SWEEP_MS);
    const easing = Math.sqrt(MathUtils.clamp(toEnd / SWEEP_TURN, 0.02, 1));
    // After a stall, or in a page that was hidden, it goes on from where it was.
    const step = this.sweepHeading * pace * easing * Math.min(elapsedMs, 4 * EASE_MS);
    this.aim({ ...this.goal, along: along + step });
  }

  private get sweepRadians(): number {
    return MathUtils.clamp(this.region.radians, LEAST_SWEEP_RADIANS, MOST_SWEEP_RADIANS);
  }

  private shifted(from: Place, right: number, up: number): Place {
    const { radians, rails } = this.region;
    return this.region.clamp({
      along: from.along + (right * this.sweepRadians) / radians,
      across: from.across + 2 * up * (rails.length - 1),
      inward: this.goal.inward,
    });
  }

  private aim(goal: Place): void {
    this.heading = Math.sign(goal.along - this.goal.along) || this.heading;
    this.pinned = undefined;
    this.goal = this.region.clamp(goal);
  }
}
