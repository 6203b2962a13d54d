import type { Catalog } from '../model/catalog';
import type { Trouble } from '../model/trouble';
import { H264Decoder } from './h264-decoder';
import {
  buffersOf,
  zeroCounters,
  type DecodedInstant,
  type FromWorker,
  type ToWorker,
} from './protocol';
import DecodeWorker from './worker?worker&inline';

export interface FeedListener {
  catalog(catalog: Catalog): void;
  /** An instant is waiting its turn. */
  queued(): void;
  trouble(trouble: Trouble): void;
}

/** Nothing is held back this long; the system's clock must have been set. */
const MAX_WAIT_MS = 1000;

/** The page's end of the worker: a stream as decoded instants, each at its time. */
export class Feed {
  counters = zeroCounters();
  /** The latest that fell due. Its pictures are valid until `advance` replaces it. */
  current?: DecodedInstant;
  private worker?: Worker;
  private readonly waiting: DecodedInstant[] = [];
  private wanted = '';
  private paused = false;
  private closed = false;

  constructor(
    address: string,
    private readonly listener: FeedListener,
  ) {
    void this.open(address);
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  want(views: readonly string[]): void {
    const wanted = JSON.stringify(views.toSorted());
    if (wanted !== this.wanted) this.post({ type: 'want', views });
    this.wanted = wanted;
  }

  setPaused(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    this.post(paused ? { type: 'pause', shown: this.current?.stamp } : { type: 'play' });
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
    this.worker?.terminate();
  }

  private async open(address: string): Promise<void> {
    const support = await H264Decoder.probe();
    if (this.closed) return;
    if ('obstacle' in support) {
      this.listener.trouble({ cause: support.obstacle });
      return;
    }
    const noWorker = (detail?: string) => this.listener.trouble({ cause: 'no-worker', detail });
    try {
      this.worker = new DecodeWorker();
    } catch {
      noWorker();
      return;
    }
    this.worker.onerror = ({ message }) => noWorker(message);
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    this.post({ type: 'open', address, acceleration: support.acceleration });
    if (this.paused) this.post({ type: 'pause' });
  }

  private receive(message: FromWorker): void {
    if (this.closed) return;
    switch (message.type) {
      case 'catalog':
        this.release([...this.waiting.splice(0), ...(this.current ? [this.current] : [])]);
        this.current = undefined;
        this.listener.catalog(message.catalog);
        break;
      case 'instant':
        // It may have been on its way when the viewer paused or resumed.
        if (message.instant.frozen === this.paused) {
          this.waiting.push(message.instant);
          this.listener.queued();
        } else {
          this.release([message.instant]);
        }
        break;
      case 'counters':
        this.counters = message.counters;
        break;
      case 'trouble':
        this.listener.trouble(message.trouble);
    }
  }

  private release(instants: readonly DecodedInstant[]): void {
    for (const buffers of instants.map(buffersOf)) this.post({ type: 'release', buffers }, buffers);
  }

  private post(message: ToWorker, transfer: ArrayBuffer[] = []): void {
    this.worker?.postMessage(message, transfer);
  }
}
