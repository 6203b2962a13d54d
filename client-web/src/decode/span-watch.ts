import type { Span } from '../model/span';
import { fetchStatus } from '../net/stream-status';

/** The start moves as old segments are deleted. The page follows the end by itself. */
const RECORDED_POLL_MS = 10_000;
/** A recording begins with the stream's first picture, so one is soon there or never. */
const UNRECORDED_POLLS_MS = [1000, 3000, 10_000, 30_000, 120_000];
const KEEPING_UP_SECONDS = 3;

/** Asks the server how much of a live stream is recorded, without holding a replay open. */
export class SpanWatch {
  private timer?: ReturnType<typeof setTimeout>;
  private misses = 0;

  constructor(
    private readonly address: string,
    private readonly found: (span?: Span) => void,
  ) {}

  /** Asks now, and from then on now and then. */
  start(): void {
    this.misses = 0;
    void this.poll();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async poll(): Promise<void> {
    this.pollAfter(RECORDED_POLL_MS);
    const { timer } = this;
    const status = await fetchStatus(this.address);
    if (timer !== this.timer || 'cause' in status) return;
    const { recorded, catalog, frame = Infinity, live = true } = status;
    if (!recorded) this.pollAfter(UNRECORDED_POLLS_MS.at(this.misses++) ?? 120_000);
    const growing = frame - (recorded?.last ?? 0) < KEEPING_UP_SECONDS * (catalog?.fps ?? 1);
    this.found(recorded && { ...recorded, live, growing });
  }

  private pollAfter(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.poll(), ms);
  }
}
