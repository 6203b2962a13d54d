import type { ViewTraffic } from '../model/api';
import type { Catalog } from '../model/catalog';
import type { Span } from '../model/span';
import type { Trouble } from '../model/trouble';
import {
  buffersOf,
  zeroCounters,
  type DecodedInstant,
  type DisplayChoice,
  type DueSound,
  type FromWorker,
  type ToWorker,
  type Wish,
} from './protocol';
import DecodeWorker from './worker?worker&inline';

export interface FeedListener {
  /** The worker has started, and needs nothing of the page until the catalog comes. */
  connecting(): void;
  catalog(catalog: Catalog): void;
  /** An instant is waiting its turn. */
  queued(): void;
  sounds(sounds: readonly DueSound[]): void;
  trouble(trouble: Trouble): void;
  ended(): void;
  span(span?: Span): void;
  /** A replay has played all that is recorded, up to this frame. */
  exhausted(frame: number): void;
  noReplay(reason: string): void;
}

/** Nothing is held back this long; the system's clock must have been set. */
const MAX_WAIT_MS = 1000;

/** The page's end of the worker: a stream as decoded instants, each at its time. */
export class Feed {
  counters = zeroCounters();
  traffic: readonly ViewTraffic[] = [];
  /** The views that the server says it sends, while it adapts them to the network. */
  deliveredViews?: readonly string[];
  /** The latest that fell due. Its pictures are valid until `advance` replaces it. */
  current?: DecodedInstant;
  private readonly worker = new DecodeWorker();
  private readonly waiting: DecodedInstant[] = [];
  private leaps = 0;
  /** The instant that was current at the last leap, and stays on the screen meanwhile. */
  private outdated?: DecodedInstant;
  private wanted = '';
  private wantsPictures = false;
  private paused = false;
  private closed = false;

  /** Throws where the page may not start a worker. */
  constructor(
    address: string,
    private readonly listener: FeedListener,
    display?: DisplayChoice,
  ) {
    this.worker.onerror = ({ message }) =>
      listener.trouble({ cause: 'no-worker', detail: message });
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    this.post({ type: 'open', address, display });
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** False between a leap and the first instant from there. */
  get isUpToDate(): boolean {
    return this.current !== undefined && this.current !== this.outdated;
  }

  /** Goes to a frame of the recording or, without one, to the live edge. */
  leapTo(frame?: number): void {
    const leap = ++this.leaps;
    this.outdated = this.current;
    this.post(frame === undefined ? { type: 'live', leap } : { type: 'seek', frame, leap });
    this.release(this.waiting.splice(0));
  }

  setRate(rate: number): void {
    this.post({ type: 'rate', rate });
  }

  want(wish: Wish): void {
    const wanted = JSON.stringify(wish);
    if (wanted !== this.wanted) this.post({ type: 'want', wish });
    this.wanted = wanted;
    this.wantsPictures = wish.views.length > 0;
    // They would be old by the time that pictures are wanted again.
    if (!this.wantsPictures) this.clear();
  }

  /** Cuts short the wait before the next attempt to connect. */
  retry(): void {
    this.post({ type: 'retry' });
  }

  setPaused(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    const shown = this.isUpToDate ? this.current?.stamp : undefined;
    this.post({ type: paused ? 'pause' : 'play', shown });
    this.release(this.waiting.splice(0));
  }

  /** Makes the newest instant that is due the current one, and says whether there was any. */
  advance(nowMs: number): boolean {
    const isDue = ({ dueMs }: DecodedInstant) => dueMs <= nowMs || dueMs > nowMs + MAX_WAIT_MS;
    const due = this.waiting.splice(0, this.waiting.findLastIndex(isDue) + 1);
    if (due.length === 0) return false;
    const replaced = this.current;
    this.current = due.pop();
    this.release(replaced ? [replaced, ...due] : due);
    return true;
  }

  close(): void {
    this.closed = true;
    this.worker.terminate();
  }

  private receive(message: FromWorker): void {
    if (this.closed) return;
    switch (message.type) {
      case 'connecting':
        this.listener.connecting();
        break;
      case 'catalog':
        this.clear();
        this.listener.catalog(message.catalog);
        break;
      case 'instant':
        // It may have been on its way when the viewer paused, resumed or leapt.
        if (
          message.instant.frozen === this.paused &&
          this.wantsPictures &&
          message.leap === this.leaps
        ) {
          this.waiting.push(message.instant);
          this.listener.queued();
        } else {
          this.release([message.instant]);
        }
        break;
      case 'counters':
        this.counters = message.counters;
        this.traffic = message.traffic ?? this.traffic;
        break;
      case 'sounds':
        this.listener.sounds(message.sounds);
        break;
      case 'delivery':
        this.deliveredViews = message.views;
        break;
      case 'span':
        this.listener.span(message.span);
        break;
      case 'exhausted':
        if (message.leap === this.leaps && !this.paused) this.listener.exhausted(message.frame);
        break;
      case 'no-replay':
        this.listener.noReplay(message.reason);
        break;
      case 'end':
        this.listener.ended();
        break;
      case 'trouble':
        this.listener.trouble(message.trouble);
    }
  }

  /** Hands back every instant, the current one too. */
  private clear(): void {
    this.release([...this.waiting.splice(0), ...(this.current ? [this.current] : [])]);
    this.current = undefined;
  }

  private release(instants: readonly DecodedInstant[]): void {
    for (const buffers of instants.map(buffersOf)) this.post({ type: 'release', buffers }, buffers);
  }

  private post(message: ToWorker, transfer: ArrayBuffer[] = []): void {
    this.worker.postMessage(message, transfer);
  }
}
