import { compare, type GroupStore, type Instant, type Position } from './group-store';
import type { PlayoutClock } from './playout-clock';

/** A link that cannot bring the whole rig in this time is left in peace. */
const GATHERING_US = 5_000_000;

/** Decides which instant to decode next, and which views to ask the server for. */
export class Playhead {
  paused = false;
  /** The instant last decoded, or the one that a pause holds. */
  private current?: Instant;
  /** Nothing up to here is shown any more, other than `current`. */
  private passed?: Position;
  private pausedAtUs?: number;

  constructor(
    private readonly store: GroupStore,
    private readonly clock: PlayoutClock,
  ) {}

  next(views: readonly string[], nowMs: number): Instant | undefined {
    if (this.paused && this.current) {
      // The server has only its latest group, so a view may begin just after the pause did.
      const { current } = this;
      return [current, ...this.ahead()].find((later) => this.holdsAll(later, views)) ?? current;
    }
    const ahead = this.ahead().filter((instant) =>
      views.some((view) => this.store.viewAt(instant, view)),
    );
    // Going straight to the newest that is due keeps a slow machine from falling ever further back.
    const due = ahead.findLast(({ stamp }) => this.clock.dueMs(stamp.captureTimeUs) <= nowMs);
    return due ?? ahead.at(0) ?? this.current;
  }

  moveTo(instant: Instant): void {
    this.current = instant;
    this.passed = instant.stamp;
  }

  pause(shown?: Position): void {
    this.paused = true;
    this.current = shown && this.store.timeline.find(({ stamp }) => compare(stamp, shown) === 0);
    this.passed = this.current?.stamp;
    this.pausedAtUs = undefined;
  }

  /** Goes on from the live edge, not from what came in during the pause. */
  play(): void {
    this.paused = false;
    this.current = undefined;
    this.passed = this.store.timeline.at(-1)?.stamp;
  }

  /** A pause fetches every view once, so that the viewer can move through the frozen instant. */
  selection(views: readonly string[]): readonly string[] {
    if (!this.paused || !this.current) return views;
    const all = [...new Set([...views, ...this.store.catalog.views.map(({ name }) => name)])];
    const instants = [this.current, ...this.ahead()];
    if (instants.some((instant) => this.holdsAll(instant, all))) return [];
    const newestUs = instants[instants.length - 1].stamp.captureTimeUs;
    this.pausedAtUs ??= newestUs;
    return newestUs - this.pausedAtUs < GATHERING_US ? all : views;
  }

  private ahead(): Instant[] {
    const { passed } = this;
    return this.store.timeline.filter(({ stamp }) => !passed || compare(stamp, passed) > 0);
  }

  private holdsAll(instant: Instant, views: readonly string[]): boolean {
    return views.every((view) => this.store.viewAt(instant, view));
  }
}
