import { MULTIVIEW, type Catalog } from '../model/catalog';
import { messageOf, type Trouble } from '../model/trouble';
import { LeadInMismatchError } from './anchor-chain';
import type { Outlet } from './outlet';
import type { DecodedInstant, DecodedView } from './protocol';
import { upIn } from './replay-fetcher';
import type { ReplayPlayhead } from './replay-playhead';
import type { Moment, ReplayStore } from './replay-store';
import { ReplayViews } from './replay-views';

export interface ReplayPlayoutHost {
  /** Says whether that was news to the page, which then asks for views anew. */
  describe(catalog: Catalog): boolean;
  deliver(instant: DecodedInstant): void;
  /** What is in the store cannot be decoded, and should be fetched again. */
  spoilt(trouble?: Trouble): void;
  progressed(): void;
}

/** Fewer failures in a row than this pass without a word. */
const PATIENCE = 3;

/** Decodes a replay's wanted views at its playhead. */
export class ReplayPlayout {
  private views?: ReplayViews;
  /** The views of the playhead's frame that the page has. */
  private given: readonly string[] = [];
  /** Grows whenever the work in hand becomes stale. */
  private turn = 0;
  private decoding = false;
  private prepared?: number;
  private failures = 0;

  constructor(
    private readonly playhead: ReplayPlayhead,
    private readonly outlet: Outlet,
    private readonly host: ReplayPlayoutHost,
  ) {}

  /** Gives up the work in hand, and hands over the playhead's frame again. */
  restart(): void {
    this.turn++;
    this.given = [];
    this.prepared = undefined;
  }

  close(): void {
    this.restart();
    this.views?.close();
    this.views = undefined;
  }

  advance(store: ReplayStore, wanted: readonly string[], leadMs?: number): void {
    const { playhead } = this;
    if (this.decoding || !this.outlet.hasRoom) return;
    const isAtHand = ({ group }: Moment) => {
      const up = upIn(group, wanted);
      const has = (view: string) => group.views.has(view);
      return playhead.isExact || up.length === 0 ? up.every(has) : up.some(has);
    };
    const moment = playhead.next(store, isAtHand, leadMs);
    if (!moment) return;
    if (this.host.describe(moment.group.catalog)) this.given = [];
    const names = upIn(moment.group, wanted).filter((view) => moment.group.views.has(view));
    if (names.length === 0) {
      // A hidden page takes no pictures, and plays on.
      if (wanted.length === 0) playhead.moveTo(moment);
      return;
    }
    if (playhead.isStill && names.every((name) => this.given.includes(name))) return;
    void this.decode(store, moment, names, wanted);
  }

  private async decode(
    store: ReplayStore,
    moment: Moment,
    names: string[],
    wanted: readonly string[],
  ) {
    const { playhead, turn } = this;
    const views = this.viewsFor(moment.group.catalog);
    views.keepOnly(wanted);
    const inStep = names.filter((name) => views.isInStep(name));
    // A new view catches up on the side, while the others play on.
    const now = playhead.isStill || inStep.length === 0 ? names : inStep;
    this.approach(
      store,
      moment,
      names.filter((name) => !now.includes(name)),
    );
    this.decoding = true;
    try {
      const pictures = await Promise.all(
        now.map((name) => {
          const tracks = store.viewOf(moment.group, name);
          if (!tracks) throw new Error(`a group of ${name} lacks an anchor`);
          return views.picture(name, tracks, moment);
        }),
      );
      this.failures = 0;
      if (turn === this.turn) this.handOver(store, moment, pictures);
    } catch (error) {
      if (turn === this.turn) this.fail(error, store, moment);
    }
    this.decoding = false;
    this.host.progressed();
  }

  private handOver(store: ReplayStore, moment: Moment, views: DecodedView[]): void {
    const { playhead } = this;
    const { stamp, group } = moment;
    const dueMs = playhead.isStill ? Date.now() : playhead.dueMs(stamp.captureTimeUs);
    playhead.moveTo(moment);
    this.given = views.map(({ name }) => name);
    // When it arrived at ingest says nothing of a replay's latency.
    const recorded = { ...stamp, arrivalTimeUs: 0 };
    this.host.deliver({ stamp: recorded, views, dueMs, frozen: playhead.paused });

    const next = playhead.isStill ? undefined : store.after(group.last);
    const hasOwnCursors = next && (next.group.number - group.number) % 2 === 1;
    if (hasOwnCursors && next.group.catalog === group.catalog && this.prepared !== group.number) {
      this.prepared = group.number;
      this.approach(store, next, this.given);
    }
  }

  private approach(store: ReplayStore, moment: Moment, names: readonly string[]): void {
    for (const name of names) {
      const tracks = store.viewOf(moment.group, name);
      if (tracks) void this.views?.approach(name, tracks, moment);
    }
  }

  private viewsFor(catalog: Catalog): ReplayViews {
    if (this.views?.catalog !== catalog) {
      this.views?.close();
      this.views = new ReplayViews(catalog, this.outlet.makeDecoder, this.outlet);
    }
    return this.views;
  }

  private fail(error: unknown, { rendition }: ReplayStore, { group }: Moment): void {
    const isMismatch = error instanceof LeadInMismatchError;
    if (!isMismatch) this.outlet.counters.decodeErrors++;
    const givesUp = isMismatch || ++this.failures >= PATIENCE;
    if (givesUp) this.failures = 0;
    if (givesUp && rendition !== MULTIVIEW) {
      this.playhead.jumpTo(group.last + 1);
      this.host.spoilt({ cause: 'undecodable', detail: messageOf(error) });
      return;
    }
    if (givesUp) this.outlet.leaveMultiview();
    this.host.spoilt();
  }
}
