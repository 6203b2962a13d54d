import type { Catalog } from '../model/catalog';
import { AnchorChain, type DecoderMaker } from './anchor-chain';
import type { TrackGroup, ViewGroup } from './group-store';
import type { Outlet } from './outlet';
import type { DecodedView } from './protocol';
import type { Moment } from './replay-store';
import { ViewDecoder } from './view-decoder';

/** One view's decoder for one group at a time. */
class Cursor {
  private queue: Promise<unknown> = Promise.resolve();
  private colour?: TrackGroup;
  private codingIndex = -1;
  /** By coding index: pictures that were passed on the way, and are shown later. */
  private readonly early = new Map<number, DecodedView>();
  private closed = false;

  constructor(
    private readonly decoder: ViewDecoder,
    private readonly outlet: Outlet,
  ) {}

  /** Decodes as far as a moment, so that `picture` then has little to do. */
  approach(tracks: ViewGroup, moment: Moment): Promise<void> {
    return this.inTurn(() => this.goTo(tracks, moment));
  }

  picture(tracks: ViewGroup, moment: Moment): Promise<DecodedView> {
    return this.inTurn(async () => {
      await this.goTo(tracks, moment);
      const { codingIndex } = moment.stamp;
      const early = this.early.get(codingIndex);
      this.early.delete(codingIndex);
      return early ?? this.decoder.copy(this.outlet.pool);
    });
  }

  close(): void {
    this.closed = true;
    this.decoder.close();
  }

  private async goTo(tracks: ViewGroup, { group, stamp }: Moment): Promise<void> {
    const isKnown = tracks.colour === this.colour;
    if (isKnown && this.early.has(stamp.codingIndex)) return;
    if (!isKnown || stamp.codingIndex < this.codingIndex) {
      this.early.clear();
      this.codingIndex = -1;
    }
    this.colour = tracks.colour;
    for (const passed of group.stamps.slice(this.codingIndex + 1, stamp.codingIndex)) {
      if (passed.frame < stamp.frame) continue;
      await this.decoder.seek(tracks, passed.codingIndex);
      this.early.set(passed.codingIndex, this.decoder.copy(this.outlet.pool));
    }
    await this.decoder.seek(tracks, stamp.codingIndex);
    this.codingIndex = stamp.codingIndex;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(() =>
      this.closed ? Promise.reject(new DOMException('unwanted', 'AbortError')) : work(),
    );
    this.queue = done.catch(() => {});
    return done;
  }
}

interface View {
  /** For even and for odd groups, so that the next group opens while this one plays. */
  readonly cursors: readonly Cursor[];
  inStep: boolean;
  catchingUp: boolean;
}

/** The decoders of one epoch's wanted views, which give any frame in any order. */
export class ReplayViews {
  private readonly chain: AnchorChain;
  private readonly views = new Map<string, View>();

  constructor(
    readonly catalog: Catalog,
    private readonly makeDecoder: DecoderMaker,
    private readonly outlet: Outlet,
  ) {
    this.chain = new AnchorChain(catalog, makeDecoder, outlet.counters);
  }

  /** Whether it has reached the playhead once, so that waiting for it holds nobody up for long. */
  isInStep(name: string): boolean {
    return this.views.get(name)?.inStep ?? false;
  }

  async picture(name: string, tracks: ViewGroup, moment: Moment): Promise<DecodedView> {
    const view = this.viewOf(name);
    const picture = await view.cursors[moment.group.number % 2].picture(tracks, moment);
    view.inStep = true;
    return picture;
  }

  /** Decodes on the side. A failure is met again, and reported, when the picture is asked for. */
  async approach(name: string, tracks: ViewGroup, moment: Moment): Promise<void> {
    const view = this.viewOf(name);
    if (view.catchingUp) return;
    view.catchingUp = true;
    await view.cursors[moment.group.number % 2].approach(tracks, moment).catch(() => {});
    view.catchingUp = false;
    view.inStep = true;
  }

  keepOnly(names: readonly string[]): void {
    for (const [name, { cursors }] of this.views) {
      if (names.includes(name)) continue;
      for (const cursor of cursors) cursor.close();
      this.views.delete(name);
    }
  }

  close(): void {
    this.keepOnly([]);
    this.chain.close();
  }

  private viewOf(name: string): View {
    const { catalog, makeDecoder, chain, outlet } = this;
    const cursor = () =>
      new Cursor(new ViewDecoder(name, catalog.tracks, makeDecoder, chain), outlet);
    const view = this.views.get(name) ?? {
      cursors: [cursor(), cursor()],
      inStep: false,
      catchingUp: false,
    };
    this.views.set(name, view);
    return view;
  }
}
