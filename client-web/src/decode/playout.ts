import { MULTIVIEW, type Catalog } from '../model/catalog';
import { messageOf, type Trouble } from '../model/trouble';
import type { CodedInstant, Stamp } from '../net/records';
import { AnchorChain, LeadInMismatchError, type DecoderMaker } from './anchor-chain';
import type { BufferPool } from './buffer-pool';
import { GroupStore, type Instant, type ViewGroup } from './group-store';
import { Playhead } from './playhead';
import type { PlayoutClock } from './playout-clock';
import type { Counters, DecodedInstant } from './protocol';
import { ViewDecoder } from './view-decoder';

/** What a playout needs of the thread that it runs in. */
export interface PlayoutHost {
  readonly makeDecoder: DecoderMaker;
  readonly pool: BufferPool;
  readonly counters: Counters;
  readonly clock: PlayoutClock;
  /** Whether the page can take another instant. */
  hasRoom(): boolean;
  deliver(instant: DecodedInstant): void;
  select(views: readonly string[]): void;
  /** The `multiview` rendition does not decode here after all. */
  multiviewFailed(): void;
  trouble(trouble: Trouble): void;
}

/** Fewer failed groups in a row than this pass without a word. */
const PATIENCE_GROUPS = 3;

/** Turns one epoch's coded pictures into decoded instants of the wanted views, as they fall due. */
export class Playout {
  private readonly store: GroupStore;
  private readonly clock: PlayoutClock;
  private readonly playhead: Playhead;
  private readonly chain: AnchorChain;
  private readonly decoders = new Map<string, ViewDecoder>();
  private readonly failedGroups = new Set<number>();
  private wanted: readonly string[] = [];
  private delivered?: { instant: Instant; views: ViewDecoder[] };
  /** Grows with each pause, play and close, which make the work in hand stale. */
  private turn = 0;
  private decoding = false;
  private preparing = false;

  constructor(
    private readonly catalog: Catalog,
    private readonly host: PlayoutHost,
  ) {
    this.store = new GroupStore(catalog);
    this.clock = host.clock;
    this.playhead = new Playhead(this.store, this.clock);
    this.chain = new AnchorChain(catalog, host.makeDecoder, host.counters);
  }

  receive(message: readonly CodedInstant[]): void {
    const newest = this.store.add(message);
    if (newest) this.clock.observe(newest.stamp.captureTimeUs, Date.now());
    if (newest?.stamp.codingIndex === 0) void this.prepare(newest);
    this.reselect();
  }

  want(views: readonly string[]): void {
    // What was left over when nothing was wanted is old by now.
    if (this.wanted.length === 0 && !this.playhead.paused) this.playhead.play();
    this.wanted = views;
    this.closeUnwanted();
    this.reselect();
  }

  ignoreMultiview(): void {
    this.store.ignoreMultiview();
    this.reselect();
  }

  pause(shown?: Stamp): void {
    this.turn++;
    this.delivered = undefined;
    this.playhead.pause(shown);
    this.reselect();
  }

  play(): void {
    this.turn++;
    this.playhead.play();
    this.reselect();
  }

  close(): void {
    this.turn++;
    this.wanted = [];
    this.closeUnwanted();
    this.chain.close();
  }

  /** Starts whatever can be decoded now. */
  advance(): void {
    if (this.decoding || !this.host.hasRoom()) return;
    const instant = this.playhead.next(this.wanted, Date.now());
    if (!instant) return;
    const ready = new Map<ViewDecoder, ViewGroup>();
    for (const name of this.wanted) {
      const group = this.store.viewAt(instant, name);
      if (!group) continue;
      const decoder = this.decoderOf(name);
      if (decoder.inStep) ready.set(decoder, group);
      // A new view catches up on the side, while the others play on.
      else if (!decoder.busy) void this.seek(decoder, group, instant).then(() => this.advance());
    }
    const given = this.delivered?.instant === instant ? this.delivered.views : [];
    if ([...ready.keys()].some((view) => !given.includes(view))) void this.decode(instant, ready);
  }

  private reselect(): void {
    this.host.select(this.playhead.selection(this.wanted));
    this.advance();
  }

  private async decode(instant: Instant, ready: Map<ViewDecoder, ViewGroup>): Promise<void> {
    const { turn } = this;
    const { stamp } = instant;
    this.decoding = true;
    await Promise.all([...ready].map(([decoder, group]) => this.seek(decoder, group, instant)));
    this.decoding = false;
    const views = [...ready.keys()].filter((decoder) => decoder.inStep);
    if (turn === this.turn && views.length > 0) {
      this.failedGroups.clear();
      this.delivered = { instant, views };
      this.playhead.moveTo(instant);
      this.host.deliver({
        stamp,
        views: views.map((decoder) => decoder.copy(this.host.pool)),
        dueMs: this.playhead.paused ? 0 : this.clock.dueMs(stamp.captureTimeUs),
        frozen: this.playhead.paused,
      });
    }
    this.advance();
  }

  private async seek(decoder: ViewDecoder, group: ViewGroup, { stamp }: Instant): Promise<void> {
    try {
      await decoder.seek(group, stamp.codingIndex);
    } catch (error) {
      if (error instanceof LeadInMismatchError) this.host.multiviewFailed();
      else if (this.wanted.includes(decoder.name)) this.countFailure(error, group, stamp);
    }
  }

  private countFailure(error: unknown, { rendition }: ViewGroup, { group }: Stamp): void {
    this.host.counters.decodeErrors++;
    this.failedGroups.add(group);
    if (this.failedGroups.size < PATIENCE_GROUPS) return;
    this.failedGroups.clear();
    if (rendition === MULTIVIEW) this.host.multiviewFailed();
    else this.host.trouble({ cause: 'undecodable', detail: messageOf(error) });
  }

  /** Builds a group's lead-ins while the one before still plays, and tells the clock the cost. */
  private async prepare(instant: Instant): Promise<void> {
    if (this.preparing || this.playhead.paused) return;
    const anchors = [...this.decoders.values()]
      .flatMap(({ name, inStep }) => (inStep && this.store.viewAt(instant, name)) || [])
      .flatMap(({ colour, depth }) => [depth.anchor, colour.anchor]);
    this.preparing = true;
    // A failure is met again, and reported, when the playhead gets there.
    await Promise.allSettled(anchors.map((anchor) => this.chain.openingOf(anchor)));
    this.preparing = false;
    this.clock.observe(instant.stamp.captureTimeUs, Date.now());
  }

  private decoderOf(name: string): ViewDecoder {
    const decoder =
      this.decoders.get(name) ??
      new ViewDecoder(name, this.catalog.tracks, this.host.makeDecoder, this.chain);
    this.decoders.set(name, decoder);
    return decoder;
  }

  private closeUnwanted(): void {
    for (const [name, decoder] of this.decoders) {
      if (this.wanted.includes(name)) continue;
      decoder.close();
      this.decoders.delete(name);
    }
  }
}
