import { HALF, MULTIVIEW, PLAIN, type Catalog } from '../model/catalog';
import type { Span } from '../model/span';
import type { Trouble } from '../model/trouble';
import { replayAddress } from '../net/addresses';
import { ReplaySocket } from '../net/replay-socket';
import type { Recorded } from '../net/text-messages';
import type { Outlet } from './outlet';
import type { Wish } from './protocol';
import { ReplayFetcher } from './replay-fetcher';
import { ReplayPlayhead } from './replay-playhead';
import { ReplayPlayout } from './replay-playout';
import { ReplayStore } from './replay-store';
import { TrafficMeter } from './traffic-meter';

export interface ReplayHost {
  /** Says whether that was news to the page. */
  describe(catalog: Catalog): boolean;
  span(span: Span): void;
  /** It has played to the end of what is recorded, which is this frame. */
  exhausted(frame: number): void;
  /** The server has started again, with another recording or with none. */
  replaced(): void;
  trouble(trouble: Trouble): void;
}

const TICK_MS = 40;
const AHEAD_SECONDS = 2;
const MOST_AHEAD_SECONDS = 5;
const REST_MS = 400;
/** A live stream's recording is waited for this long, before its disk is taken to be full. */
const DRY_MS = 2000;

/** One viewer's way through a recording: from its socket to decoded instants, at any speed. */
export class Replay {
  readonly playhead = new ReplayPlayhead();
  hasShownAnything = false;
  private readonly socket: ReplaySocket;
  private readonly fetcher: ReplayFetcher;
  private readonly playout: ReplayPlayout;
  private readonly timer = setInterval(() => this.advance(), TICK_MS);
  private store = new ReplayStore(MULTIVIEW);
  private wish: Wish = { views: [], quality: 'auto' };
  private span?: Span;
  private take?: string;
  private metered?: { catalog: Catalog; meter: TrafficMeter };
  private soughtAtMs = 0;
  private isExhausted = false;
  private closed = false;

  constructor(
    address: string,
    private readonly outlet: Outlet,
    private readonly host: ReplayHost,
  ) {
    this.socket = new ReplaySocket(replayAddress(address), {
      recorded: (recorded) => this.adopt(recorded),
      received: (bytes) => (outlet.counters.bytesReceived += bytes),
      trouble: (trouble) => host.trouble(trouble),
    });
    this.fetcher = new ReplayFetcher(this.socket, (parcels) => {
      for (const { catalog, instants } of parcels) {
        if (this.metered?.catalog !== catalog) {
          this.metered = { catalog, meter: new TrafficMeter(catalog) };
        }
        this.metered.meter.count(instants, this.wish.views, Date.now());
      }
      this.advance();
    });
    this.playout = new ReplayPlayout(this.playhead, outlet, {
      describe: (catalog) => host.describe(catalog),
      deliver: (instant) => {
        this.hasShownAnything = true;
        outlet.deliver(instant);
      },
      spoilt: (trouble) => {
        this.forget();
        if (trouble) host.trouble(trouble);
      },
      progressed: () => this.advance(),
    });
  }

  get meter(): TrafficMeter | undefined {
    return this.metered?.meter;
  }

  want(wish: Wish): void {
    // The page has handed back its picture.
    if (this.wish.views.length === 0) this.playout.restart();
    this.wish = wish;
    this.advance();
  }

  seek(frame: number): void {
    this.playhead.jumpTo(frame);
    this.playout.restart();
    this.soughtAtMs = Date.now();
    this.isExhausted = false;
    this.advance();
  }

  close(): void {
    this.closed = true;
    clearInterval(this.timer);
    this.socket.close();
    this.playout.close();
  }

  advance(): void {
    const { playhead, span, wish } = this;
    const { catalog } = this.socket;
    const { ability } = this.outlet;
    if (this.closed || !span || !catalog || !ability) return;
    this.outlet.checkLeadIns(catalog);
    const rendition = wish.quality === 'half' ? HALF : ability.isExact ? MULTIVIEW : PLAIN;
    if (rendition !== this.store.rendition) this.forget(rendition);
    // The page asks for no views until it knows of some.
    if (!this.hasShownAnything && wish.views.length === 0) this.host.describe(catalog);

    const { store } = this;
    const ahead = Math.min(MOST_AHEAD_SECONDS, AHEAD_SECONDS * Math.max(0.5, playhead.rate));
    const isResting =
      playhead.paused && !playhead.isExact && Date.now() - this.soughtAtMs > REST_MS;
    const want = { frame: playhead.needed, views: wish.views, isResting };
    this.fetcher.advance(store, { ...want, aheadSeconds: playhead.paused ? 0 : ahead }, span);
    this.playout.advance(store, wish.views, wish.soundLeadMs);
    const sounds = wish.soundLeadMs === undefined ? [] : playhead.sounds(store, wish.soundLeadMs);
    if (sounds.length > 0) this.outlet.post({ type: 'sounds', sounds });
    if (!store.groupAt(playhead.needed)) this.meetEnd(span, catalog);
  }

  private meetEnd(span: Span, { groupLength }: Catalog): void {
    const { playhead } = this;
    const { dry } = this.fetcher;
    if (!dry || playhead.needed < dry.frame || this.isExhausted) return;
    const hasOvertaken = playhead.rate > 1 && !playhead.isStill;
    if (span.live && !hasOvertaken && Date.now() - dry.sinceMs < DRY_MS) return;
    if (!playhead.isStill) {
      this.isExhausted = playhead.isSpent;
      if (this.isExhausted) this.host.exhausted(playhead.frame);
    } else if (playhead.frame > span.first) {
      // Past the end, or among last groups that are damaged.
      const back = playhead.frame > span.last ? span.last : dry.frame - groupLength;
      playhead.jumpTo(Math.max(span.first, back));
    }
  }

  private adopt({ span, take }: Recorded): void {
    const isAnother = this.take !== undefined && take !== this.take;
    this.take = take;
    if (!span || (isAnother && span.live)) {
      this.host.replaced();
      return;
    }
    if (isAnother) {
      this.fetcher.dry = undefined;
      this.forget();
    }
    if (this.playhead.isExact && this.playhead.frame < span.first) this.playhead.jumpTo(span.first);
    if (span.first !== this.span?.first || span.last !== this.span.last) this.host.span(span);
    this.span = span;
    this.advance();
  }

  private forget(rendition = this.store.rendition): void {
    this.store = new ReplayStore(rendition);
    this.playout.close();
  }
}
