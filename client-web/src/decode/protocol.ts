import type { Catalog } from '../model/catalog';
import type { Plane, YuvPicture } from '../model/picture';
import type { Trouble } from '../model/trouble';
import type { Stamp } from '../net/records';

export interface DecodedView {
  readonly name: string;
  readonly colour: YuvPicture;
  readonly depth: Plane;
}

/** Views of one and the same instant. The page hands it back when it has done with it. */
export interface DecodedInstant {
  readonly stamp: Stamp;
  readonly views: readonly DecodedView[];
  /** When to show it, as `Date.now()`, the one clock on which threads agree. */
  readonly dueMs: number;
  /** Whether it was decoded for a paused player. */
  readonly frozen: boolean;
}

export interface Counters {
  bytesReceived: number;
  leadInsChecked: number;
  leadInMismatches: number;
  decodeErrors: number;
}

export function zeroCounters(): Counters {
  return { bytesReceived: 0, leadInsChecked: 0, leadInMismatches: 0, decodeErrors: 0 };
}

export type ToWorker =
  | { type: 'open'; address: string; acceleration: HardwareAcceleration }
  | { type: 'want'; views: readonly string[] }
  | { type: 'pause'; shown?: Stamp }
  | { type: 'play' }
  | { type: 'release'; buffers: ArrayBuffer[] };

export type FromWorker =
  | { type: 'catalog'; catalog: Catalog }
  | { type: 'instant'; instant: DecodedInstant }
  | { type: 'counters'; counters: Counters }
  | { type: 'trouble'; trouble: Trouble };

/** What moves with an instant between the threads, uncopied. */
export function buffersOf({ views }: DecodedInstant): ArrayBuffer[] {
  return views.flatMap(({ colour, depth }) => [
    colour.y.data.buffer,
    depth.data.buffer,
  ]) as ArrayBuffer[];
}
