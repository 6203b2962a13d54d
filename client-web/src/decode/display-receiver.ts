import { hasRendition, type Catalog, type View } from '../model/catalog';
import { comparisonRendition, displayNamed, quiltRendition, type Display } from '../model/display';
import { messageOf } from '../model/trouble';
import type { Message, Stamp } from '../net/records';
import { StreamSocket } from '../net/stream-socket';
import { AnchorChain, LeadInMismatchError } from './anchor-chain';
import { BufferPool } from './buffer-pool';
import { addPicture, type GroupTracks } from './group-store';
import { H264Decoder } from './h264-decoder';
import { packedBytes, packedPicture } from '../model/packed-picture';
import { PlayoutClock } from './playout-clock';
import { probeBrowser, type Ability } from './probe';
import { buffersOf, zeroCounters } from './protocol';
import type { DecodedView, DisplayChoice, FromWorker, ToWorker, Wish } from './protocol';
import { TrackDecoder } from './track-decoder';

const MAX_INSTANTS_OUT = 4;
const MOST_WAITING = 64;

/** One picture of every view. A display has fewer instants than its stream, so it counts its own. */
interface Coded {
  readonly stamp: Stamp;
  readonly index: number;
  readonly tracks: GroupTracks;
  readonly arrivedMs: number;
}

interface Rendition {
  readonly name: string;
  readonly catalog: Catalog;
  readonly hasLeadIns: boolean;
  readonly chain: AnchorChain;
  /** By the index of their colour track. */
  readonly decoders: Map<number, TrackDecoder>;
  readonly waiting: Coded[];
  group?: { number: number; tracks: GroupTracks; count: number };
}

/** A display's rendition of a live stream, from a socket of its own to decoded instants. */
export class DisplayReceiver {
  private readonly counters = zeroCounters();
  private readonly pool = new BufferPool();
  private readonly clock = new PlayoutClock();
  private readonly socket: StreamSocket;
  private ability?: Ability;
  private catalog?: Catalog;
  private rendition?: Rendition;
  private wish?: Wish;
  private paused = false;
  private decoding = false;
  private instantsOut = 0;

  constructor(
    address: string,
    private readonly choice: DisplayChoice,
    private readonly post: (message: FromWorker, transfer?: ArrayBuffer[]) => void,
  ) {
    this.socket = new StreamSocket(address, {
      catalog: (catalog, isFirst) => {
        if (isFirst) this.clock.reset();
        this.catalog = catalog;
        this.start();
      },
      message: (message, bytes) => {
        this.counters.bytesReceived += bytes;
        this.take(message);
      },
      finished: () => {},
      delivery: () => {},
      ended: () => {},
      trouble: (trouble) => post({ type: 'trouble', trouble }),
    });
    void probeBrowser().then((found) => {
      if ('cause' in found) post({ type: 'trouble', trouble: found });
      else this.ability = found;
      this.start();
    });
  }

  receive(message: ToWorker): void {
    if (message.type === 'release') {
      this.instantsOut--;
      this.pool.giveBack(message.buffers);
      void this.advance();
      return;
    }
    if (message.type === 'want') this.wish = message.wish;
    if (message.type === 'pause' || message.type === 'play') this.paused = message.type === 'pause';
    this.select();
  }

  private start(): void {
    const { catalog, ability, choice } = this;
    const display = displayNamed(catalog?.displays, choice.name);
    this.rendition?.chain.close();
    for (const decoder of this.rendition?.decoders.values() ?? []) decoder.close();
    this.rendition = undefined;
    if (!catalog || !ability || !display) return;
    const views = ability.isExact ? display.name : quiltRendition(display);
    const name = choice.compares ? comparisonRendition(display) : views;
    if (!hasRendition(catalog, name)) return;
    const makeDecoder = (size: Display['size']) => new H264Decoder(size, ability.setup);
    const chain = new AnchorChain(asRig(catalog, display), makeDecoder, this.counters);
    const decoders = new Map<number, TrackDecoder>();
    catalog.tracks.forEach(({ rendition, kind, size }, track) => {
      if (rendition !== name || kind !== 'colour') return;
      decoders.set(track, new TrackDecoder(size, makeDecoder, chain));
    });
    this.rendition = { name, catalog, hasLeadIns: decoders.size > 1, chain, decoders, waiting: [] };
    this.select();
  }

  private select(): void {
    if (!this.rendition) return;
    const { name, catalog } = this.rendition;
    // Any view stands for them all.
    const views = this.paused || !this.wish?.views.length ? [] : [catalog.views[0].name];
    this.socket.select({ views, rendition: name, adapt: false, sound: false });
  }

  private take({ instants }: Message): void {
    const { rendition } = this;
    if (!rendition) return;
    for (const { stamp, pictures } of instants) {
      if (!pictures.some(({ track }) => rendition.decoders.has(track))) continue;
      if (rendition.group?.number !== stamp.group) {
        rendition.group = { number: stamp.group, tracks: new Map(), count: 0 };
      }
      const { tracks } = rendition.group;
      const index = rendition.group.count++;
      const groups = new Map([[stamp.group, tracks]]);
      for (const picture of pictures) {
        addPicture(rendition.catalog, groups, tracks, { ...stamp, codingIndex: index }, picture);
      }
      rendition.waiting.push({ stamp, index, tracks, arrivedMs: Date.now() });
    }
    rendition.waiting.splice(0, rendition.waiting.length - MOST_WAITING);
    void this.advance();
  }

  private async advance(): Promise<void> {
    const { rendition, clock } = this;
    if (!rendition?.waiting.length || this.decoding || this.instantsOut >= MAX_INSTANTS_OUT) return;
    const startMs = Date.now();
    // Going straight to the newest that is due keeps a slow machine from falling ever further back.
    const due = rendition.waiting.findLastIndex(
      ({ stamp }) => clock.dueMs(stamp.captureTimeUs) <= startMs,
    );
    const [coded] = rendition.waiting.splice(0, Math.max(due, 0) + 1).slice(-1);
    this.decoding = true;
    try {
      const views = await this.decode(rendition, coded);
      const { stamp, arrivedMs } = coded;
      // The pictures wait for as long as the sound, which comes on the stream's other socket.
      const leadUs = 1000 * (this.wish?.soundLeadMs ?? 0);
      clock.observe(stamp.captureTimeUs - leadUs, arrivedMs + Date.now() - startMs);
      const instant = { stamp, views, dueMs: clock.dueMs(stamp.captureTimeUs), frozen: false };
      this.instantsOut++;
      this.post({ type: 'counters', counters: this.counters });
      this.post({ type: 'instant', instant, leap: 0 }, buffersOf(instant));
    } catch (error) {
      if (rendition === this.rendition) this.fail(rendition, error);
    }
    this.decoding = false;
    void this.advance();
  }

  private async decode({ name, catalog, decoders }: Rendition, { tracks, index }: Coded) {
    const seeks = [...decoders].map(async ([track, decoder]) => {
      const group = tracks.get(track)?.at(0);
      if (!group || group.broken) throw new Error('a view’s group has no start');
      await decoder.seek(group, index);
    });
    const failure = (await Promise.allSettled(seeks)).find((seek) => seek.status === 'rejected');
    if (failure) throw failure.reason;
    return [...decoders].map(([track, { size, picture }]): DecodedView => {
      const colour = packedPicture(size, this.pool.take(packedBytes(size)));
      for (const plane of ['y', 'u', 'v'] as const) colour[plane].data.set(picture[plane].data);
      const depth = { width: 0, height: 0, data: new Uint8Array(this.pool.take(0)) };
      return { name: catalog.tracks[track].view, rendition: name, colour, depth };
    });
  }

  /** A browser that fails on lead-ins takes the quilt, which is ordinary H.264. */
  private fail({ hasLeadIns }: Rendition, error: unknown): void {
    if (!(error instanceof LeadInMismatchError)) this.counters.decodeErrors++;
    if (hasLeadIns && this.ability) {
      this.ability = { ...this.ability, isExact: false };
      this.start();
    } else {
      this.post({ type: 'trouble', trouble: { cause: 'undecodable', detail: messageOf(error) } });
    }
  }
}

/** The display's views as lead-ins need them. The twin of Java's Display, operation for operation. */
function asRig(catalog: Catalog, { views, size, focal, principal, step, focus }: Display): Catalog {
  const viewAt = (_: unknown, index: number): View => {
    const place = (index - (views - 1) / 2) * step;
    const ox = principal[0] + (focal[0] * place) / focus;
    return {
      ...catalog.views[0],
      name: `view${index}`,
      place,
      valid: [0, 0, ...size],
      camera: { ...catalog.views[0].camera, size, focal, principal: [ox, principal[1]] },
    };
  };
  const line = Array.from({ length: views }, viewAt);
  return { ...catalog, layout: 'linear', circle: undefined, views: line };
}
