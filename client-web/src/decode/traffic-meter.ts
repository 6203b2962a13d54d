import type { ViewTraffic } from '../model/api';
import type { Catalog } from '../model/catalog';
import type { CodedInstant } from '../net/records';

/** Of a reference only one picture comes in a group, so a shorter window would miss it. */
const WINDOW_GROUPS = 2;
const LEAST_WINDOW_MS = 1000;

/** Counts what has lately arrived of each view of one epoch. */
export class TrafficMeter {
  private arrivals: { atMs: number; view: string; bytes: number; isReference: boolean }[] = [];
  private readonly windowMs: number;

  constructor(private readonly catalog: Catalog) {
    const groupMs = (1000 * catalog.groupLength) / catalog.fps;
    this.windowMs = Math.max(LEAST_WINDOW_MS, WINDOW_GROUPS * groupMs);
  }

  count(instants: readonly CodedInstant[], selected: readonly string[], atMs: number): void {
    for (const { track, header, accessUnit } of instants.flatMap(({ pictures }) => pictures)) {
      const view = this.catalog.tracks.at(track)?.view ?? '';
      const isReference = header !== undefined && !selected.includes(view);
      this.arrivals.push({ atMs, view, bytes: accessUnit.length, isReference });
    }
  }

  read(nowMs: number): ViewTraffic[] {
    this.arrivals = this.arrivals.filter(({ atMs }) => nowMs - atMs < this.windowMs);
    return this.catalog.views.flatMap(({ name: view }) => {
      const own = this.arrivals.filter((arrival) => arrival.view === view);
      const bits = 8 * own.reduce((sum, { bytes }) => sum + bytes, 0);
      const bitsPerSecond = Math.round((1000 * bits) / this.windowMs);
      const isReference = own.at(-1)?.isReference;
      return isReference === undefined ? [] : [{ view, isReference, bitsPerSecond }];
    });
  }
}
