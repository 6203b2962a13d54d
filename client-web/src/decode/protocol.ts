import type { Quality, ViewTraffic } from '../model/api';
import type { Catalog } from '../model/catalog';
import type { Plane, YuvPicture } from '../model/picture';
import type { Span } from '../model/span';
import type { Trouble } from '../model/trouble';
import type { CodedSound, Stamp } from '../net/records';

export interface DecodedView {
  readonly name: string;
  readonly rendition: string;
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

/** What the page would like to show and to hear. */
export interface Wish {
  /** The most wanted first. */
  readonly views: readonly string[];
  readonly quality: Quality;
  /** How long before it is heard a sound must have arrived; absent for no sound. */
  readonly soundLeadMs?: number;
}

export interface DueSound extends CodedSound {
  /** On the clock of the instants' `dueMs`. */
  readonly dueMs: number;
}

/** Which of a 3D display's renditions a worker receives, in place of the stream's own views. */
export interface DisplayChoice {
  readonly name: string;
  readonly compares: boolean;
}

export type ToWorker =
  | { type: 'open'; address: string; display?: DisplayChoice }
  | { type: 'want'; wish: Wish }
  | { type: 'pause' | 'play'; shown?: Stamp }
  | { type: 'seek'; frame: number; leap: number }
  | { type: 'live'; leap: number }
  | { type: 'rate'; rate: number }
  | { type: 'retry' }
  | { type: 'release'; buffers: ArrayBuffer[] };

export type FromWorker =
  | { type: 'connecting' }
  | { type: 'catalog'; catalog: Catalog }
  | { type: 'instant'; instant: DecodedInstant; leap: number }
  | { type: 'span'; span?: Span }
  | { type: 'exhausted'; frame: number; leap: number }
  | { type: 'no-replay'; reason: string }
  | { type: 'sounds'; sounds: DueSound[] }
  | { type: 'counters'; counters: Counters; traffic?: ViewTraffic[] }
  | { type: 'delivery'; views?: readonly string[] }
  | { type: 'trouble'; trouble: Trouble }
  | { type: 'end' };

/** What moves with an instant between the threads, uncopied. */
export function buffersOf({ views }: DecodedInstant): ArrayBuffer[] {
  return views.flatMap(({ colour, depth }) => [
    colour.y.data.buffer,
    depth.data.buffer,
  ]) as ArrayBuffer[];
}
