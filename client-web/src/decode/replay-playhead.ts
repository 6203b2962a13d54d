import type { DueSound } from './protocol';
import type { Moment, ReplayStore } from './replay-store';

/** For decoding the first instant and handing it to the page. */
const START_MS = 40;
/** Nothing is decoded or handed over longer before its time. */
const AHEAD_MS = 200;
/** A longer hole in the recording is not sat through. */
const HOLE_US = 1_000_000;

/** Where a replay stands, and when each instant and each sound is due. */
export class ReplayPlayhead {
  paused = false;
  /** Of the last instant handed over, or the one that has been asked for. */
  frame = 0;
  /** Set from a seek or a pause until that very frame has been handed over. */
  isExact = true;
  private pace = 1;
  private origin?: { ms: number; captureTimeUs: number };
  private lastUs?: number;
  private soundUs = -Infinity;
  private isStarved = false;

  get rate(): number {
    return this.pace;
  }

  /** Whether it shows one frame, and not one after another. */
  get isStill(): boolean {
    return this.paused || this.isExact || this.pace === 0;
  }

  /** The first frame that it still needs. */
  get needed(): number {
    return this.isStill ? this.frame : this.frame + 1;
  }

  jumpTo(frame: number): void {
    this.frame = frame;
    this.isExact = true;
    this.origin = this.lastUs = undefined;
  }

  setRate(rate: number): void {
    const { origin, lastUs, pace } = this;
    const goesOn = origin && lastUs !== undefined && rate > 0 && pace > 0;
    this.origin = goesOn ? { ms: this.dueMs(lastUs), captureTimeUs: lastUs } : undefined;
    this.pace = rate;
  }

  dueMs(captureTimeUs: number): number {
    const { origin } = this;
    if (!origin) return Date.now();
    return origin.ms + (captureTimeUs - origin.captureTimeUs) / 1000 / this.pace;
  }

  /** Whether all that has been handed over has had its time. */
  get isSpent(): boolean {
    return this.lastUs === undefined || this.dueMs(this.lastUs) <= Date.now();
  }

  /** The moment to decode now, among those that `isAtHand` lets through. */
  next(store: ReplayStore, isAtHand: (moment: Moment) => boolean, leadMs = 0): Moment | undefined {
    const atHand = (moment?: Moment) => (moment && isAtHand(moment) ? moment : undefined);
    if (this.isStill) return atHand(store.at(this.frame));
    let next = atHand(store.after(this.frame));
    if (!next) {
      this.isStarved = true;
      return undefined;
    }
    const nowMs = Date.now();
    const { captureTimeUs, frame } = next.stamp;
    const isAfterHole = frame > this.frame + 1 && captureTimeUs - (this.lastUs ?? 0) > HOLE_US;
    // The clock waits for the network. It does not wait for a slow decoder.
    const hasStalled = this.isStarved && this.dueMs(captureTimeUs) < nowMs;
    if (!this.origin || hasStalled || isAfterHole) {
      this.origin = { ms: nowMs + Math.max(START_MS, leadMs), captureTimeUs };
      this.lastUs = captureTimeUs;
    }
    this.isStarved = false;
    for (;;) {
      const later = atHand(store.after(next.stamp.frame));
      if (!later || this.dueMs(later.stamp.captureTimeUs) > nowMs) break;
      next = later;
    }
    return this.dueMs(next.stamp.captureTimeUs) < nowMs + AHEAD_MS ? next : undefined;
  }

  moveTo({ stamp }: Moment): void {
    this.frame = stamp.frame;
    this.lastUs = stamp.captureTimeUs;
    if (this.isExact) this.soundUs = -Infinity;
    this.isExact = false;
  }

  /** The sounds that the loudspeaker needs by now, each once. There are none at other speeds. */
  sounds(store: ReplayStore, leadMs: number): DueSound[] {
    if (this.isStill || this.pace !== 1 || !this.origin) return [];
    const nowMs = Date.now();
    const { origin, soundUs } = this;
    const due = store.all
      .flatMap(({ sounds }) => sounds)
      .filter(({ startTimeUs }) => startTimeUs > soundUs && startTimeUs >= origin.captureTimeUs)
      .map((sound) => ({ ...sound, dueMs: this.dueMs(sound.startTimeUs) }))
      .filter(({ dueMs }) => dueMs >= nowMs && dueMs < nowMs + leadMs + AHEAD_MS);
    this.soundUs = due.at(-1)?.startTimeUs ?? soundUs;
    return due;
  }
}
