import { Feed } from '../decode/feed';
import type { DecodedInstant } from '../decode/protocol';
import type { PlayerStats, Snapshot } from '../model/api';
import type { CameraFile } from '../model/camera';
import type { Catalog } from '../model/catalog';
import { messageOf, type Trouble } from '../model/trouble';
import { Speaker } from '../sound/speaker';
import { DisplayShow } from './display-show';
import { leave, openHeadset } from './headset';
import type { Playback, PlaybackListener, Settings } from './playback';
import { Presenter } from './presenter';
import { Screen } from './screen';
import { Snapshots } from './snapshots';
import { Transport } from './transport';

const endOfStream = () => new DOMException('The stream has ended.', 'InvalidStateError');

/** Plays a stream's socket, and draws any viewpoint from it. */
export class FreeView implements Playback {
  readonly transport: Transport;
  private readonly feed: Feed;
  private readonly presenter: Presenter;
  private readonly display: DisplayShow;
  private readonly snapshots = new Snapshots();
  private readonly closing = new AbortController();
  private speaker?: Speaker;
  private headset?: XRSession;
  private catalog?: Catalog;
  private hasSound = false;
  private hasEnded = false;
  private drawn?: { frame: number; rendition: string; latencyMs: number };

  /** Or what stands in its way, as far as that shows at once. */
  static open(
    address: string,
    holder: HTMLElement,
    settings: Settings,
    listener: PlaybackListener,
  ): FreeView | Trouble {
    if (!isSecureContext) return { cause: 'insecure-context' };
    if (typeof VideoDecoder !== 'function') return { cause: 'no-webcodecs' };
    const screen = Screen.within(holder);
    if (!screen) return { cause: 'no-webgl2' };
    try {
      return new FreeView(address, screen, settings, listener);
    } catch (error) {
      screen.dispose();
      return { cause: 'no-worker', detail: messageOf(error) };
    }
  }

  private constructor(
    address: string,
    private readonly screen: Screen,
    private settings: Settings,
    private readonly listener: PlaybackListener,
  ) {
    this.feed = new Feed(address, {
      connecting: () => screen.warmUp(),
      catalog: (catalog) => this.adopt(catalog),
      queued: () => this.presenter.wake(),
      sounds: (sounds) => this.speaker?.play(sounds),
      trouble: (trouble) => listener.trouble(trouble),
      ended: () => this.end(),
      span: (span) => this.transport.setSpan(span),
      exhausted: (frame) => this.transport.exhaust(frame),
      noReplay: (reason) => this.transport.refuse(reason),
    });
    this.transport = new Transport(this.feed, listener.transport);
    this.display = new DisplayShow(address, screen, this);
    this.presenter = new Presenter(this.feed, screen, this.snapshots, this.display, {
      needs: () => this.wish(),
      drew: (instant) => this.note(instant),
      moved: (camera) => listener.moved(camera),
    });
    screen.onRestored = () => this.redraw();
    screen.onLostForGood = () => listener.trouble({ cause: 'no-webgl2' });
    const { signal } = this.closing;
    document.addEventListener('visibilitychange', () => this.changeVisibility(), { signal });
    addEventListener('online', () => this.feed.retry(), { signal });
    this.apply(settings);
  }

  get stats(): Partial<PlayerStats> {
    const { counters, traffic, deliveredViews } = this.feed;
    const isAdapting = this.settings.quality === 'auto' && !this.settings.paused;
    const isSent = (view: string) => !isAdapting || (deliveredViews?.includes(view) ?? true);
    return {
      ...counters,
      ...(this.drawn && { rendition: this.drawn.rendition, latencyMs: this.drawn.latencyMs }),
      views: this.views.filter(isSent),
      traffic,
      soundOffsetMs: this.speaker?.offsetMs ?? null,
      ...this.display.statsWith(counters),
    };
  }

  get inHeadset(): boolean {
    return this.headset !== undefined;
  }

  apply(settings: Settings): void {
    this.settings = settings;
    const { paused, muted, volume } = settings;
    this.transport.apply(paused, settings.rate);
    if (this.hasSound && !muted && !paused) {
      this.speaker ??= new Speaker(() => this.wish());
      this.speaker.setVolume(volume);
    } else {
      this.speaker?.close();
      this.speaker = undefined;
    }
    this.wish();
  }

  wake(): void {
    this.presenter.wake();
  }

  redraw(): void {
    this.presenter.redraw();
  }

  snapshot(camera?: CameraFile): Promise<Snapshot> {
    if (this.hasEnded) return Promise.reject(endOfStream());
    const snapshot = this.snapshots.request(camera);
    this.wake();
    return snapshot;
  }

  async enterHeadset(): Promise<void> {
    if (this.headset) return;
    const headset = await openHeadset(this.screen, (timeMs, frame) => {
      if (this.headset) this.presenter.tick(timeMs, frame);
    });
    if (this.closing.signal.aborted) {
      leave(headset);
      return;
    }
    headset.addEventListener('end', () => this.wear(undefined));
    this.wear(headset);
  }

  exitHeadset(): void {
    leave(this.headset);
  }

  close(reason: Error): void {
    this.exitHeadset();
    this.headset = undefined;
    this.closing.abort();
    this.snapshots.abandon(reason);
    this.transport.abandon(reason);
    this.presenter.stop();
    this.speaker?.close();
    this.feed.close();
    this.display.close();
    this.screen.dispose();
  }

  /** A hidden page takes no pictures, though its sound plays on. */
  private get views(): readonly string[] {
    const isSeen =
      !document.hidden || this.inHeadset || this.snapshots.arePending || this.settings.paused;
    return isSeen ? this.presenter.demand.views : [];
  }

  private wear(headset?: XRSession): void {
    this.headset = headset;
    this.presenter.isPacedByHeadset = this.inHeadset;
    this.listener.headsetChanged();
    if (!this.closing.signal.aborted) this.redraw();
  }

  private wish(): void {
    const { quality, paused } = this.settings;
    // Their buffers go back to the worker.
    if (this.views.length === 0) this.screen.load([]);
    this.snapshots.takesHalf = quality === 'half' || (paused && this.transport.isLive);
    this.feed.want({
      views: this.views,
      quality: quality === 'auto' && this.snapshots.arePending ? 'full' : quality,
      soundLeadMs: this.speaker?.leadMs,
    });
    this.display.update({
      settings: this.settings.display,
      catalog: this.catalog,
      mayStream: this.transport.isLive && !this.inHeadset && !this.closing.signal.aborted,
      paused,
      isSeen: !document.hidden || paused,
      soundLeadMs: this.speaker?.leadMs,
    });
  }

  private adopt(catalog: Catalog): void {
    this.catalog = catalog;
    this.hasSound = catalog.hasSound ?? false;
    this.transport.setFps(catalog.fps);
    this.wish();
    this.presenter.setCatalog(catalog, this.listener.catalog(catalog));
    this.apply(this.settings);
  }

  private note({ stamp, views, dueMs, frozen }: DecodedInstant): void {
    const { frame, arrivalTimeUs } = stamp;
    const nowMs = Date.now();
    const earlier = frame === this.drawn?.frame ? this.drawn : undefined;
    const latencyMs = arrivalTimeUs && Math.max(0, nowMs - arrivalTimeUs / 1000);
    this.drawn = {
      frame,
      rendition: views[0].rendition,
      latencyMs: earlier?.latencyMs ?? latencyMs,
    };
    if (!earlier && !frozen) this.speaker?.notePicture(nowMs - dueMs);
    this.listener.shown(frame);
    this.transport.drew(frame, this.display.feed !== undefined || this.feed.isUpToDate);
  }

  private end(): void {
    this.hasEnded = true;
    // The page says so, and a headset shows no words.
    this.exitHeadset();
    this.snapshots.abandon(endOfStream());
    this.transport.abandon(endOfStream());
    this.listener.ended();
  }

  private changeVisibility(): void {
    if (!document.hidden) this.feed.retry();
    this.wish();
    this.redraw();
  }
}
