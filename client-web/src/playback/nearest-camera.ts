import { isDown } from '../controls/all-cameras';
import type { Pilot } from '../controls/pilot';
import type { PlayerStats } from '../model/api';
import { PLAIN } from '../model/catalog';
import { videoAddress } from '../net/addresses';
import { fetchStatus } from '../net/stream-status';
import { LiveVideo } from './live-video';
import type { Playback, PlaybackListener, Settings } from './playback';

const STATUS_EVERY_MS = 2000;
/** A camera that a drag only passes is not fetched. */
const SETTLE_MS = 150;

interface Showing {
  readonly view: string;
  readonly video: LiveVideo;
  /** The instant at which it started, roughly. */
  readonly firstFrame: number;
}

/** For browsers that cannot draw viewpoints: the nearest camera, in an ordinary `<video>`. */
export class NearestCamera implements Playback {
  private navigator?: Pilot;
  private catalogText = '';
  /** The server's latest instant, and when that was. Absent while it cannot be reached. */
  private live?: { frame: number; atMs: number };
  private shown?: Showing;
  /** It loads behind the one that is shown, which plays on meanwhile. */
  private next?: Showing;
  private feedsItself = false;
  private wasRefused = false;
  private lastStepMs?: number;
  private frameRequest?: number;
  private settleTimer?: ReturnType<typeof setTimeout>;
  private statusTimer?: ReturnType<typeof setTimeout>;
  private closed = false;

  constructor(
    private readonly address: string,
    private readonly holder: HTMLElement,
    private settings: Settings,
    private readonly listener: PlaybackListener,
  ) {
    void this.poll();
  }

  get stats(): Partial<PlayerStats> {
    return { rendition: PLAIN, views: this.shown ? [this.shown.view] : [] };
  }

  apply(settings: Settings): void {
    const resumes = this.settings.paused && !settings.paused;
    this.settings = settings;
    this.shown?.video.apply(settings);
    // What it has buffered is the past by now.
    if (resumes) this.shown?.video.retire();
    this.choose();
  }

  wake(): void {
    this.frameRequest ??= requestAnimationFrame((timeMs) => this.step(timeMs));
  }

  redraw(): void {
    // The browser does that.
  }

  close(): void {
    this.closed = true;
    if (this.frameRequest !== undefined) cancelAnimationFrame(this.frameRequest);
    clearTimeout(this.settleTimer);
    clearTimeout(this.statusTimer);
    for (const showing of [this.shown, this.next]) showing?.video.remove();
  }

  private async poll(): Promise<void> {
    const status = await fetchStatus(this.address);
    if (this.closed) return;
    this.statusTimer = setTimeout(() => void this.poll(), STATUS_EVERY_MS);
    if ('cause' in status || status.ended) {
      this.live = undefined;
      this.catalogText = '';
      if ('cause' in status) this.listener.trouble(status);
      else this.listener.ended();
      return;
    }
    const { catalog, recorded, frame = recorded?.first } = status;
    if (!catalog || frame === undefined) return;
    this.live = { frame, atMs: performance.now() };
    if (JSON.stringify(catalog) !== this.catalogText) {
      this.catalogText = JSON.stringify(catalog);
      this.navigator = this.listener.catalog(catalog);
      this.wake();
    }
    this.choose();
  }

  private step(timeMs: number): void {
    const { navigator } = this;
    this.frameRequest = undefined;
    if (!navigator) return;
    navigator.advance(timeMs - (this.lastStepMs ?? timeMs));
    this.lastStepMs = navigator.isMoving ? timeMs : undefined;
    this.listener.moved(navigator.camera);
    if (navigator.isMoving) this.wake();
    this.settleTimer ??= setTimeout(() => {
      this.settleTimer = undefined;
      this.choose();
    }, SETTLE_MS);
  }

  /** Starts loading the nearest camera, unless that is playing or on its way. */
  private choose(): void {
    // Browsers stop a silent video in a hidden page, and would stop the next one too.
    if (!this.navigator || !this.live || (document.hidden && this.settings.muted)) return;
    const { region, camera } = this.navigator;
    const { catalog } = region;
    const working = catalog.views.filter((view) => !isDown(catalog, view));
    const view = region.nearestView(camera, working).name;
    const serves = (showing?: Showing) => showing?.view === view && !showing.video.isSpent;
    if (serves(this.next)) return;
    this.next?.video.remove();
    this.next = undefined;
    if (serves(this.shown) || (this.shown?.view === view && this.settings.paused)) return;

    const firstFrame =
      this.live.frame + ((performance.now() - this.live.atMs) * catalog.fps) / 1000;
    const video = new LiveVideo(videoAddress(this.address, view), this.holder, {
      feedsItself: this.feedsItself,
      progressed: () => this.progress(showing, catalog.fps),
      refused: () => this.tryOtherWay(),
    });
    const showing = { view, video, firstFrame };
    this.next = showing;
  }

  private progress(showing: Showing, fps: number): void {
    if (showing === this.next) {
      this.shown?.video.remove();
      [this.shown, this.next] = [showing, undefined];
      showing.video.apply(this.settings);
    }
    this.listener.shown(Math.round(showing.firstFrame + showing.video.secondsPlayed * fps));
  }

  /** Safari wants files that have a length. After the first refusal, `poll` sets the pace. */
  private tryOtherWay(): void {
    if (!LiveVideo.isPlayable) {
      this.listener.trouble({ cause: 'no-video' });
    } else if (this.live) {
      this.feedsItself = !this.feedsItself;
      if (!this.wasRefused) this.choose();
      this.wasRefused = true;
    }
  }
}
