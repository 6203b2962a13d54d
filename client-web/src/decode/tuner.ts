import type { Catalog } from '../model/catalog';
import type { Span } from '../model/span';
import type { Trouble } from '../model/trouble';
import { Outlet } from './outlet';
import type { FromWorker, ToWorker, Wish } from './protocol';
import { Receiver } from './receiver';
import { Replay } from './replay';
import { SpanWatch } from './span-watch';

const COUNTERS_EVERY_MS = 250;

/** All that the page draws by. A replay's catalog has other tracks, and is the same to the page. */
const rigOf = ({ views, down, depthRange, hasSound, fps }: Catalog) =>
  JSON.stringify([
    views.map(({ name, camera }) => [name, camera]),
    down,
    depthRange,
    hasSound,
    fps,
  ]);

/** Gives the page the live stream or a replay of it. The live socket stays open meanwhile. */
export class Tuner {
  private readonly outlet: Outlet;
  private readonly spans: SpanWatch;
  /** Absent for a finished recording. */
  private live?: Receiver;
  private replay?: Replay;
  private wish: Wish = { views: [], quality: 'auto' };
  private paused = false;
  private rate = 1;
  private liveCatalog?: Catalog;
  private hasEnded = false;
  private described?: { catalog: Catalog; rig: string };

  constructor(
    private readonly address: string,
    private readonly post: (message: FromWorker, transfer?: ArrayBuffer[]) => void,
  ) {
    this.outlet = new Outlet(post, () => this.live?.adoptAbility());
    this.spans = new SpanWatch(address, (span) => post({ type: 'span', span }));
    this.live = new Receiver(address, this.outlet, {
      tell: (message) => this.relay(message),
      deliver: (instant) => this.replay ?? this.outlet.deliver(instant),
      finished: (span) => this.playFinished(span),
    });
    post({ type: 'connecting' });
    setInterval(() => {
      const traffic = (this.replay ?? this.live)?.meter?.read(Date.now());
      post({ type: 'counters', counters: this.outlet.counters, traffic });
    }, COUNTERS_EVERY_MS);
  }

  receive(message: ToWorker): void {
    const { live, replay } = this;
    switch (message.type) {
      case 'want':
        this.wish = message.wish;
        (replay ?? live)?.want(message.wish);
        break;
      case 'pause':
      case 'play':
        this.paused = message.type === 'pause';
        if (replay) this.seek(message.shown?.frame ?? replay.playhead.frame);
        else if (this.paused) live?.pause(message.shown);
        else live?.play();
        break;
      case 'seek':
        this.outlet.leap = message.leap;
        this.seek(message.frame);
        break;
      case 'live':
        this.outlet.leap = message.leap;
        this.goLive();
        break;
      case 'rate':
        this.rate = message.rate;
        replay?.playhead.setRate(message.rate);
        break;
      case 'retry':
        live?.retry();
        break;
      case 'release':
        this.outlet.release(message.buffers);
        (replay ?? live)?.advance();
    }
  }

  private relay(message: FromWorker): void {
    if (message.type === 'catalog') this.liveCatalog = message.catalog;
    this.hasEnded ||= message.type === 'end';
    if (this.replay) return;
    if (message.type === 'catalog') {
      this.described = { catalog: message.catalog, rig: rigOf(message.catalog) };
      this.spans.start();
    }
    this.post(message);
  }

  private playFinished(span: Span): void {
    this.live?.close();
    this.live = undefined;
    this.post({ type: 'span', span });
    if (!this.replay) this.seek(span.first);
  }

  private seek(frame: number): void {
    const replay = this.replay ?? this.openReplay();
    replay.playhead.paused = this.paused;
    replay.seek(frame);
  }

  private openReplay(): Replay {
    const replay = new Replay(this.address, this.outlet, {
      describe: (catalog) => this.describe(catalog),
      span: (span) => this.post({ type: 'span', span }),
      exhausted: (frame) => this.post({ type: 'exhausted', frame, leap: this.outlet.leap }),
      replaced: () => this.post({ type: 'no-replay', reason: 'The server has started again.' }),
      trouble: (trouble) => this.fail(trouble),
    });
    this.replay = replay;
    this.spans.stop();
    this.live?.play();
    this.live?.want({ views: [], quality: this.wish.quality });
    this.post({ type: 'delivery' });
    replay.playhead.setRate(this.rate);
    replay.want(this.wish);
    return replay;
  }

  /** A viewer who cannot be given a replay keeps the live stream. */
  private fail(trouble: Trouble): void {
    const passes = trouble.cause === 'offline' || trouble.cause === 'undecodable';
    if (this.live && !(passes && this.replay?.hasShownAnything)) {
      const reason = trouble.cause === 'full' ? 'Too many are rewinding.' : 'Try again later.';
      this.post({ type: 'no-replay', reason });
    } else {
      // A catalog is what tells the page that the trouble is over.
      if (trouble.cause !== 'undecodable') this.described = undefined;
      this.post({ type: 'trouble', trouble });
    }
  }

  private goLive(): void {
    const { live, liveCatalog } = this;
    if (!live || !this.replay) return;
    this.replay.close();
    this.replay = undefined;
    this.spans.start();
    if (liveCatalog) this.describe(liveCatalog);
    live.want(this.wish);
    if (this.paused) live.pause();
    if (this.hasEnded) this.post({ type: 'end' });
  }

  private describe(catalog: Catalog): boolean {
    if (catalog === this.described?.catalog) return false;
    const rig = rigOf(catalog);
    const isNews = rig !== this.described?.rig;
    this.described = { catalog, rig };
    if (isNews) this.post({ type: 'catalog', catalog });
    return isNews;
  }
}
