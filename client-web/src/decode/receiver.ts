import { HALF, hasRendition, MULTIVIEW, PLAIN, type Catalog } from '../model/catalog';
import type { Span } from '../model/span';
import type { Message, Stamp } from '../net/records';
import { StreamSocket } from '../net/stream-socket';
import type { Outlet } from './outlet';
import { Playout, type PlayoutHost } from './playout';
import { PlayoutClock } from './playout-clock';
import type { DecodedInstant, FromWorker, Wish } from './protocol';
import { TrafficMeter } from './traffic-meter';

export interface ReceiverHost {
  tell(message: FromWorker): void;
  deliver(instant: DecodedInstant): void;
  /** The stream is a finished recording. */
  finished(span: Span): void;
}

/** A message with this much more sound than an instant lasts holds a group's past. */
const SOUND_SURPLUS_US = 70_000;

/** A live stream, from its socket to decoded instants, in the rendition that this browser can take. */
export class Receiver {
  meter?: TrafficMeter;
  private readonly clock = new PlayoutClock();
  private readonly socket: StreamSocket;
  private catalog?: Catalog;
  /** It came during a pause, and waits so that the frozen instant stays. */
  private nextCatalog?: Catalog;
  private playout?: Playout;
  private wish: Wish = { views: [], quality: 'auto' };
  private selected: readonly string[] = [];
  /** Of the last instant decoded. */
  private rendition?: string;
  private paused = false;

  constructor(
    address: string,
    private readonly outlet: Outlet,
    private readonly host: ReceiverHost,
  ) {
    this.socket = new StreamSocket(address, {
      catalog: (catalog, isFirst) => this.adopt(catalog, isFirst),
      message: (message, bytes) => {
        outlet.counters.bytesReceived += bytes;
        this.receive(message);
      },
      delivery: (views) => host.tell({ type: 'delivery', views }),
      trouble: (trouble) => host.tell({ type: 'trouble', trouble }),
      ended: () => host.tell({ type: 'end' }),
      finished: (span) => host.finished(span),
    });
  }

  /** To be called when more is known of what this browser can decode. */
  adoptAbility(): void {
    if (!this.playout) this.startPlayout();
    else if (!this.outlet.ability?.isExact) this.leaveMultiview();
  }

  want(wish: Wish): void {
    this.wish = wish;
    this.clock.isAudible = wish.soundLeadMs !== undefined;
    this.playout?.want(wish.views);
  }

  pause(shown?: Stamp): void {
    this.paused = true;
    this.playout?.pause(shown);
  }

  play(): void {
    this.paused = false;
    if (this.nextCatalog) this.adopt(this.nextCatalog, false);
    else this.playout?.play();
  }

  retry(): void {
    this.socket.retry();
  }

  /** The page has room for another instant. */
  advance(): void {
    this.playout?.advance();
  }

  close(): void {
    this.socket.close();
    this.playout?.close();
  }

  private adopt(catalog: Catalog, isFirstOfConnection: boolean): void {
    const holdsEveryView =
      this.paused && this.selected.length === 0 && this.rendition !== undefined;
    this.nextCatalog = holdsEveryView && !isFirstOfConnection ? catalog : undefined;
    if (this.nextCatalog) return;
    if (isFirstOfConnection) this.clock.reset();
    this.catalog = catalog;
    this.meter = new TrafficMeter(catalog);
    this.host.tell({ type: 'catalog', catalog });
    this.startPlayout();
  }

  private startPlayout(): void {
    const { catalog } = this;
    const { ability } = this.outlet;
    if (!catalog || !ability) return;
    this.playout?.close();
    this.playout = new Playout(catalog, this.hostFor(catalog));
    if (!ability.isExact) this.leaveMultiview();
    if (this.paused) this.playout.pause();
    this.playout.want(this.wish.views);
    this.outlet.checkLeadIns(catalog);
  }

  private hostFor(catalog: Catalog): PlayoutHost {
    const { outlet, host, clock } = this;
    const { counters, pool, makeDecoder } = outlet;
    return {
      counters,
      pool,
      clock,
      makeDecoder,
      hasRoom: () => outlet.hasRoom,
      deliver: (instant) => {
        this.rendition = instant.views[0].rendition;
        host.deliver(instant);
      },
      select: (views) => this.select(catalog, views),
      multiviewFailed: () => outlet.leaveMultiview(),
      trouble: (trouble) => host.tell({ type: 'trouble', trouble }),
    };
  }

  private leaveMultiview(): void {
    if (this.catalog && hasRendition(this.catalog, PLAIN)) this.playout?.ignoreMultiview();
    else this.host.tell({ type: 'trouble', trouble: { cause: 'no-exact-yuv' } });
  }

  private select(catalog: Catalog, views: readonly string[]): void {
    const { quality, soundLeadMs } = this.wish;
    // A pause gathers every view, of the size that the network has just been carrying.
    const isSmall = this.paused && this.rendition ? this.rendition === HALF : quality === 'half';
    const choices = [...(isSmall ? [HALF] : []), ...(this.outlet.ability?.isExact ? [] : [PLAIN])];
    const rendition = choices.find((name) => hasRendition(catalog, name)) ?? MULTIVIEW;
    const adapt = quality === 'auto' && !this.paused;
    this.selected = views;
    this.socket.select({ views, rendition, adapt, sound: soundLeadMs !== undefined });
  }

  private receive({ instants, sounds }: Message): void {
    const nowMs = Date.now();
    this.meter?.count(instants, this.selected, nowMs);
    this.playout?.receive(instants);
    const { soundLeadMs } = this.wish;
    const newestUs = sounds.at(-1)?.startTimeUs;
    if (soundLeadMs === undefined || newestUs === undefined) return;
    const [{ startTimeUs: oldestUs }] = sounds;
    const isCatchUp = newestUs - oldestUs > 1e6 / (this.catalog?.fps ?? 1) + SOUND_SURPLUS_US;
    // The pictures wait for as long as the sound needs to reach the loudspeaker.
    this.clock.observe((isCatchUp ? newestUs : oldestUs) - 1000 * soundLeadMs, nowMs);
    const due = sounds.map((sound) => ({ ...sound, dueMs: this.clock.dueMs(sound.startTimeUs) }));
    this.host.tell({ type: 'sounds', sounds: due });
  }
}
