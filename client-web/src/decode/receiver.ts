import { HALF, hasRendition, MULTIVIEW, PLAIN, type Catalog } from '../model/catalog';
import type { Message, Stamp } from '../net/records';
import { StreamSocket } from '../net/stream-socket';
import { BufferPool } from './buffer-pool';
import { H264Decoder } from './h264-decoder';
import { Playout, type PlayoutHost } from './playout';
import { PlayoutClock } from './playout-clock';
import { probeBrowser, takesLeadIns, type Ability } from './probe';
import { buffersOf, zeroCounters, type FromWorker, type Wish } from './protocol';
import { TrafficMeter } from './traffic-meter';

/** The one on the screen, and three that wait their turn. */
const MAX_INSTANTS_OUT = 4;
const COUNTERS_EVERY_MS = 250;
/** A message with this much more sound than an instant lasts holds a group's past. */
const SOUND_SURPLUS_US = 70_000;

/** One stream, from its socket to decoded instants, in the rendition that this browser can take. */
export class Receiver {
  private readonly counters = zeroCounters();
  private readonly pool = new BufferPool();
  private readonly clock = new PlayoutClock();
  private readonly socket: StreamSocket;
  private ability?: Ability;
  private catalog?: Catalog;
  /** It came during a pause, and waits so that the frozen instant stays. */
  private nextCatalog?: Catalog;
  private playout?: Playout;
  private meter?: TrafficMeter;
  private wish: Wish = { views: [], quality: 'auto' };
  private selected: readonly string[] = [];
  /** Of the last instant decoded. */
  private rendition?: string;
  private probedSize = '';
  private paused = false;
  private instantsOut = 0;

  constructor(
    address: string,
    private readonly post: (message: FromWorker, transfer?: ArrayBuffer[]) => void,
  ) {
    this.socket = new StreamSocket(address, {
      catalog: (catalog, isFirst) => this.adopt(catalog, isFirst),
      message: (message) => this.receive(message),
      delivery: (views) => post({ type: 'delivery', views }),
      trouble: (trouble) => post({ type: 'trouble', trouble }),
      ended: () => post({ type: 'end' }),
    });
    post({ type: 'connecting' });
    void probeBrowser().then((found) => {
      if ('cause' in found) post({ type: 'trouble', trouble: found });
      else this.ability = found;
      this.startPlayout();
    });
    setInterval(() => this.postCounters(true), COUNTERS_EVERY_MS);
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

  release(buffers: readonly ArrayBuffer[]): void {
    this.instantsOut--;
    this.pool.giveBack(buffers);
    this.playout?.advance();
  }

  private adopt(catalog: Catalog, isFirstOfConnection: boolean): void {
    const holdsEveryView =
      this.paused && this.selected.length === 0 && this.rendition !== undefined;
    this.nextCatalog = holdsEveryView && !isFirstOfConnection ? catalog : undefined;
    if (this.nextCatalog) return;
    if (isFirstOfConnection) this.clock.reset();
    this.catalog = catalog;
    this.meter = new TrafficMeter(catalog);
    this.post({ type: 'catalog', catalog });
    this.startPlayout();
  }

  private startPlayout(): void {
    const { catalog, ability } = this;
    if (!catalog || !ability) return;
    this.playout?.close();
    this.playout = new Playout(catalog, this.hostFor(catalog, ability));
    if (!ability.isExact) this.leaveMultiview();
    if (this.paused) this.playout.pause();
    this.playout.want(this.wish.views);

    // This runs while the selection travels, so that the first picture does not wait for it.
    const size = catalog.views[0].camera.size;
    if (!ability.isExact || size.join() === this.probedSize) return;
    this.probedSize = size.join();
    void takesLeadIns(size, ability.setup).then((takes) => takes || this.leaveMultiview());
  }

  private hostFor(catalog: Catalog, { setup }: Ability): PlayoutHost {
    const { counters, pool, clock } = this;
    return {
      counters,
      pool,
      clock,
      makeDecoder: (size) => new H264Decoder(size, setup),
      hasRoom: () => this.instantsOut < MAX_INSTANTS_OUT,
      deliver: (instant) => {
        this.instantsOut++;
        this.rendition = instant.views[0].rendition;
        this.postCounters(false);
        this.post({ type: 'instant', instant }, buffersOf(instant));
      },
      select: (views) => this.select(catalog, views),
      multiviewFailed: () => this.leaveMultiview(),
      trouble: (trouble) => this.post({ type: 'trouble', trouble }),
    };
  }

  private leaveMultiview(): void {
    if (!this.catalog || !this.ability) return;
    this.ability = { ...this.ability, isExact: false };
    if (hasRendition(this.catalog, PLAIN)) this.playout?.ignoreMultiview();
    else this.post({ type: 'trouble', trouble: { cause: 'no-exact-yuv' } });
  }

  private select(catalog: Catalog, views: readonly string[]): void {
    const { quality, soundLeadMs } = this.wish;
    // A pause gathers every view, of the size that the network has just been carrying.
    const isSmall = this.paused && this.rendition ? this.rendition === HALF : quality === 'half';
    const choices = [...(isSmall ? [HALF] : []), ...(this.ability?.isExact ? [] : [PLAIN])];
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
    this.post({ type: 'sounds', sounds: due });
  }

  private postCounters(withTraffic: boolean): void {
    this.counters.bytesReceived = this.socket.bytesReceived;
    const traffic = withTraffic ? this.meter?.read(Date.now()) : undefined;
    this.post({ type: 'counters', counters: this.counters, traffic });
  }
}
