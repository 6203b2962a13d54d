import type { ViewTraffic } from '../model/api';
import type { Catalog } from '../model/catalog';
import type { CodedInstant } from '../net/records';

/** Of a reference only one picture comes in a group, so a shorter window would miss it. */
const WINDOW_GROUPS = 2;
const LEAST_WINDOW_MS = 1000;

interface Arrival {
  readonly atMs: number;
  readonly group: number;
  readonly view: string;
  readonly bytes: number;
  readonly isReference: boolean;
}

/** Counts what has lately arrived of each view of one epoch. */
export class TrafficMeter {
  private arrivals: Arrival[] = [];
  private readonly windowMs: number;

  constructor(private readonly catalog: Catalog) {
    const groupMs = (1000 * catalog.groupLength) / catalog.fps;
    this.windowMs = Math.max(LEAST_WINDOW_MS, WINDOW_GROUPS * groupMs);
  }

  count(instants: readonly CodedInstant[], selected: readonly string[], atMs: number): void {
    for (const { stamp, pictures } of instants) {
      for (const { track, header, accessUnit } of pictures) {
        const view = this.catalog.tracks.at(track)?.view ?? '';
        const isReference = header !== undefined && !selected.includes(view);
        this.arrivals.push({
          atMs,
          group: stamp.group,
          view,
          bytes: accessUnit.length,
          isReference,
        });
      }
    }
  }

  read(nowMs: number): ViewTraffic[] {
    const isRecent = ({ atMs }: Arrival) => nowMs - atMs < this.windowMs;
    // An overloaded server's groups last longer, and their references still count.
    const playing = this.arrivals.findLast(isRecent)?.group;
    this.arrivals = this.arrivals.filter(
      (one) => isRecent(one) || (one.isReference && one.group === playing),
    );
    return this.catalog.views.flatMap(({ name: view }) => {
      const own = this.arrivals.filter((arrival) => arrival.view === view);
      const bits = 8 * own.reduce((sum, { bytes }) => sum + bytes, 0);
      const bitsPerSecond = Math.round((1000 * bits) / this.windowMs);
      const isReference = own.at(-1)?.isReference;
      return isReference === undefined ? [] : [{ view, isReference, bitsPerSecond }];
    });
  }
}
