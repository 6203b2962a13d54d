/** Long enough to remember the last plate group, whose burst is the largest. */
const MEMORY_MS = 10_000;
/** For decoding an ordinary instant and handing it to the page. */
const MARGIN_MS = 25;
const MAX_BUFFER_MS = 400;
/** Playing this much faster goes unnoticed. */
const CATCH_UP_RATE = 0.04;
/** Sound follows the pictures, and breaks each time that the buffer has to grow again. */
const AUDIBLE_CATCH_UP_RATE = 0.001;

/**
 * The jitter buffer. It delays every instant by as much as the latest of the recent ones was late,
 * so that the burst at a group's start does not show.
 */
export class PlayoutClock {
  isAudible = false;
  private samples: { atMs: number; lagMs: number }[] = [];
  private offsetMs = -Infinity;

  /** Notes that an instant could have been decoded from now on. */
  observe(captureTimeUs: number, nowMs: number): void {
    const elapsedMs = Math.max(0, nowMs - (this.samples.at(-1)?.atMs ?? nowMs));
    this.samples = this.samples.filter(({ atMs }) => Math.abs(nowMs - atMs) < MEMORY_MS);
    this.samples.push({ atMs: nowMs, lagMs: nowMs - captureTimeUs / 1000 });
    const lags = this.samples.map(({ lagMs }) => lagMs);
    const wantedMs = Math.max(...lags) + MARGIN_MS;
    const rate = this.isAudible ? AUDIBLE_CATCH_UP_RATE : CATCH_UP_RATE;
    const easedMs = Math.max(wantedMs, this.offsetMs - elapsedMs * rate);
    this.offsetMs = Math.min(easedMs, Math.min(...lags) + MAX_BUFFER_MS);
  }

  /** For another connection, whose server may have started its clock again. */
  reset(): void {
    this.samples = [];
    this.offsetMs = -Infinity;
  }

  /** When to show an instant, on the clock of `nowMs`. */
  dueMs(captureTimeUs: number): number {
    return captureTimeUs / 1000 + this.offsetMs;
  }
}
