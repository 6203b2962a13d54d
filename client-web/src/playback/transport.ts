import type { Feed } from '../decode/feed';
import type { Span } from '../model/span';

export interface TransportListener {
  /** One of the element's events, such as `seeking`. */
  event(type: string): void;
  /** A finished recording has played to its end, and should pause. */
  finished(): void;
  /** It is back at the live edge, where there is only one speed. */
  caughtUp(): void;
  refused(news: string): void;
}

interface Leap {
  /** Absent on the way to the live edge. */
  readonly frame?: number;
  /** A pause or a change of speed leaves the live stream too, and is no seek to the page. */
  readonly isSeek: boolean;
  readonly waiting: { resolve: () => void; reject: (reason: Error) => void }[];
}

/** Nearer to the live edge than this, playing on is watching live. */
const EDGE_SECONDS = 0.5;

/** Where in time the player is: live or in the recording, and the leaps between. */
export class Transport {
  span?: Span;
  isLive = true;
  /** Of the instant on the screen. */
  private frame?: number;
  private leap?: Leap;
  private isSpanKnown = false;
  private paused = false;
  private rate = 1;
  private fps = 1;

  constructor(
    private readonly feed: Feed,
    private readonly listener: TransportListener,
  ) {}

  get isSeeking(): boolean {
    return this.leap?.isSeek ?? false;
  }

  /** The frame that it shows, or is on its way to. */
  get position(): number | undefined {
    return this.leap?.frame ?? this.frame;
  }

  get isAtEnd(): boolean {
    const { span, position } = this;
    return span?.live === false && position !== undefined && position >= span.last;
  }

  /** Resolves when that frame is drawn, or that of a later seek. */
  seek(wanted: number): Promise<void> {
    const { span } = this;
    if (!span && this.isSpanKnown) {
      return Promise.reject(new DOMException('The stream is not recorded.', 'NotSupportedError'));
    }
    const { first = 0, last = Number.MAX_SAFE_INTEGER } = span ?? {};
    const frame = Math.max(first, Math.min(last, wanted));
    this.begin(this.isAtEdge(frame) ? undefined : frame, true);
    return new Promise((resolve, reject) => this.leap?.waiting.push({ resolve, reject }));
  }

  goLive(): void {
    if (!this.isLive && this.span?.live !== false) this.begin(undefined, true);
  }

  apply(paused: boolean, rate: number): void {
    const isChange = paused !== this.paused || rate !== this.rate;
    if (rate !== this.rate) this.feed.setRate(rate);
    [this.paused, this.rate] = [paused, rate];
    const { position } = this;
    if (isChange && position !== undefined) {
      // The recording has every view of the very frame, and goes on from there.
      const leaves = this.isLive && !this.leap && this.span?.growing && (paused || rate < 1);
      if (leaves) this.begin(position, false);
      else if (!this.isLive && !this.leap && this.isAtEdge(position)) this.begin(undefined, false);
    }
    this.feed.setPaused(paused);
  }

  setFps(fps: number): void {
    this.fps = fps;
  }

  setSpan(span?: Span): void {
    const isNews =
      span?.live !== this.span?.live || (!span?.live && span?.last !== this.span?.last);
    this.isSpanKnown = true;
    this.span = span;
    if (span?.live === false) this.isLive = false;
    if (isNews) this.listener.event('durationchange');
    this.listener.event('progress');
  }

  /** `isLatest` is false for what was decoded before the last leap. */
  drew(frame: number, isLatest: boolean): void {
    const { span, leap } = this;
    this.frame = frame;
    if (span?.live && (span.growing || !this.isLive) && frame > span.last) {
      this.span = { ...span, last: frame };
    }
    if (!leap || !isLatest) return;
    this.leap = undefined;
    if (leap.isSeek) this.listener.event('seeked');
    for (const { resolve } of leap.waiting) resolve();
  }

  /** The replay has played all that is recorded. */
  exhaust(frame: number): void {
    if (this.span?.live !== false) {
      this.begin(undefined, false);
      return;
    }
    this.setSpan({ ...this.span, last: frame });
    this.begin(frame, false);
    this.listener.finished();
  }

  /** The server gives no replay. */
  refuse(reason: string): void {
    if (this.isLive || this.span?.live === false) return;
    const message = `The stream cannot be rewound. ${reason}`;
    if (this.leap?.isSeek ?? true) this.listener.refused(message);
    this.abandon(new DOMException(message, 'NotSupportedError'));
    this.begin(undefined, false);
  }

  abandon(reason: Error): void {
    for (const { reject } of this.leap?.waiting ?? []) reject(reason);
    this.leap = undefined;
  }

  private isAtEdge(frame: number): boolean {
    const { span } = this;
    const isNear = span?.live === true && frame > span.last - EDGE_SECONDS * this.fps;
    return isNear && !this.paused && this.rate >= 1;
  }

  private begin(frame: number | undefined, isSeek: boolean): void {
    const wasLive = this.isLive;
    this.leap = { frame, isSeek: isSeek || this.isSeeking, waiting: this.leap?.waiting ?? [] };
    this.isLive = frame === undefined;
    this.feed.leapTo(frame);
    if (isSeek) this.listener.event('seeking');
    if (this.isLive !== wasLive) this.listener.event('livechange');
    if (this.isLive) this.listener.caughtUp();
  }
}
