import type { Navigator } from '../controls/navigator';
import { Feed } from '../decode/feed';
import { zeroCounters, type Counters } from '../decode/protocol';
import type { CameraFile } from '../model/camera';
import { MULTIVIEW, type Catalog } from '../model/catalog';
import type { Trouble } from '../model/trouble';
import { socketAddress } from '../net/addresses';
import type { Stamp } from '../net/records';
import { noticeFor, stateFor, type PlayerState } from './notices';
import { Presenter } from './presenter';
import { Screen } from './screen';
import { Snapshots, type Snapshot } from './snapshots';

export interface PlayerStats extends Readonly<Counters> {
  /** Instants drawn; drawing one again from elsewhere does not count. */
  readonly framesShown: number;
  /** The views being received. */
  readonly views: readonly string[];
  readonly rendition: string;
  /** From ingest to the screen, by the server's clock and the viewer's; 0 where unknown. */
  readonly latencyMs: number;
}

export function zeroStats(): PlayerStats {
  return { ...zeroCounters(), framesShown: 0, views: [], rendition: MULTIVIEW, latencyMs: 0 };
}

export interface SessionListener {
  stateChanged(): void;
  rigChanged(navigator: Navigator): void;
  frameShown(isFirst: boolean): void;
  moved(camera: CameraFile): void;
}

const STARVED_MS = 3000;

/** The watching of one address, from connecting until the player lets go of it. */
export class Session {
  state: PlayerState = 'connecting';
  trouble?: Trouble;
  /** Of the instant on the screen. */
  shown?: Stamp;
  private parts?: { screen: Screen; feed: Feed; presenter: Presenter };
  private readonly snapshots = new Snapshots();
  private framesShown = 0;
  private latencyMs = 0;
  private paused = false;
  private starvedTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly listener: SessionListener) {}

  get navigator(): Navigator | undefined {
    return this.parts?.presenter.navigator;
  }

  get stats(): PlayerStats {
    const { framesShown, latencyMs, parts } = this;
    const views = [...(parts?.presenter.demand.views ?? [])];
    return { ...zeroStats(), ...parts?.feed.counters, framesShown, latencyMs, views };
  }

  open(src: string, holder: HTMLElement): void {
    const address = socketAddress(src, document.baseURI);
    const screen = address && isSecureContext ? Screen.within(holder) : undefined;
    if (!address) this.fail({ cause: 'bad-address' });
    else if (!screen) this.fail({ cause: isSecureContext ? 'no-webgl2' : 'insecure-context' });
    else this.connect(address, screen);
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.parts?.feed.setPaused(paused);
    this.watchForStarving();
  }

  /** To be called when the navigator has been told to move. */
  wake(): void {
    this.parts?.presenter.wake();
  }

  redraw(): void {
    this.parts?.presenter.redraw();
  }

  snapshot(camera?: CameraFile): Promise<Snapshot> {
    if (this.state === 'unsupported') return Promise.reject(this.refusal());
    const snapshot = this.snapshots.request(camera);
    this.wake();
    return snapshot;
  }

  close(reason: Error = new DOMException('The player let go of the stream.', 'AbortError')): void {
    clearTimeout(this.starvedTimer);
    this.snapshots.abandon(reason);
    this.parts?.presenter.stop();
    this.parts?.feed.close();
    this.parts?.screen.dispose();
    this.parts = undefined;
  }

  private connect(address: string, screen: Screen): void {
    const feed = new Feed(address, {
      catalog: (catalog) => this.adopt(catalog),
      queued: () => {
        if (this.trouble?.cause === 'undecodable') this.enter('waiting');
        presenter.wake();
      },
      trouble: (trouble) => this.fail(trouble),
    });
    const presenter = new Presenter(feed, screen, this.snapshots, {
      drew: (stamp) => this.count(stamp),
      moved: (camera) => this.listener.moved(camera),
    });
    this.parts = { screen, feed, presenter };
  }

  private adopt(catalog: Catalog): void {
    const navigator = this.parts?.presenter.setCatalog(catalog);
    if (this.state !== 'playing') this.enter('waiting');
    if (navigator) this.listener.rigChanged(navigator);
  }

  private count(stamp: Stamp): void {
    const isNew = stamp.frame !== this.shown?.frame;
    this.shown = stamp;
    if (isNew) {
      this.framesShown++;
      this.latencyMs = stamp.arrivalTimeUs && Math.max(0, Date.now() - stamp.arrivalTimeUs / 1000);
      this.watchForStarving();
      this.listener.frameShown(this.framesShown === 1);
    }
    if (this.state === 'waiting' && (isNew || this.paused)) this.enter('playing');
  }

  private watchForStarving(): void {
    clearTimeout(this.starvedTimer);
    const frameMs = 1000 / (this.navigator?.region.catalog.fps ?? Infinity);
    this.starvedTimer = setTimeout(() => {
      const isStarved = this.state === 'playing' && !this.paused && !this.parts?.feed.hasWaiting;
      if (isStarved) this.enter('waiting');
    }, STARVED_MS + frameMs);
  }

  private fail(trouble: Trouble): void {
    this.enter(stateFor(trouble), trouble);
    if (this.state === 'unsupported') this.close(this.refusal());
  }

  private refusal(): Error {
    const notice = this.trouble && noticeFor(this.trouble);
    return new DOMException(notice && `${notice.title}. ${notice.advice}`, 'NotSupportedError');
  }

  private enter(state: PlayerState, trouble?: Trouble): void {
    if (state === this.state) return;
    this.state = state;
    this.trouble = trouble;
    this.listener.stateChanged();
  }
}
