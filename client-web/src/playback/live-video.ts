import { html } from '../dom';
import { feedMediaSource } from './media-source';
import type { Settings } from './playback';

export interface LiveVideoOptions {
  /** Whether to fetch the file and pass it in through Media Source Extensions. */
  readonly feedsItself: boolean;
  progressed(): void;
  /** It failed before it had shown anything. */
  refused(): void;
}

const HURRY_FROM_SECONDS = 1.5;
const HURRY_UNTIL_SECONDS = 0.7;
const HURRY_RATE = 1.15;
/** This far behind, or this long at a standstill, it is quicker to start again. */
const HOPELESS_SECONDS = 6;
/** A start may take long, but not this long without a byte. */
const SILENCE_MS = 20_000;

/** An endless MP4 file in a `<video>`, kept near its end. */
export class LiveVideo {
  private readonly video = html('video', { playsinline: '', disableremoteplayback: '' });
  private readonly closing = new AbortController();
  private start?: { atMs: number; seconds: number };
  private bytesAtMs = performance.now();
  private failed = false;

  static get isPlayable(): boolean {
    return html('video').canPlayType('video/mp4; codecs="avc1.640028"') !== '';
  }

  constructor(address: string, holder: HTMLElement, options: LiveVideoOptions) {
    const { video } = this;
    const { signal } = this.closing;
    const fail = () => {
      if (this.failed || signal.aborted) return;
      this.failed = true;
      if (!this.start) options.refused();
    };
    const progress = () => {
      if (video.readyState < video.HAVE_CURRENT_DATA) return;
      this.start ??= { atMs: performance.now(), seconds: video.currentTime };
      this.keepUp();
      options.progressed();
    };
    for (const type of ['error', 'ended']) video.addEventListener(type, fail, { signal });
    for (const type of ['playing', 'timeupdate'])
      video.addEventListener(type, progress, { signal });
    video.addEventListener('progress', () => (this.bytesAtMs = performance.now()), { signal });
    video.muted = video.autoplay = true;
    if (options.feedsItself) feedMediaSource(video, address, signal).then(fail, fail);
    else video.src = address;
    holder.prepend(video);
    // A phone that saves power plays nothing before a gesture.
    const start = () => this.start ?? void video.play().catch(() => {});
    holder.addEventListener('pointerup', start, { signal });
  }

  get secondsPlayed(): number {
    return this.video.currentTime - (this.start?.seconds ?? 0);
  }

  /** Whether it has ended, failed or fallen hopelessly behind, and should be replaced. */
  get isSpent(): boolean {
    const [{ failed, start }, nowMs] = [this, performance.now()];
    if (failed || !start) return failed || nowMs - this.bytesAtMs > SILENCE_MS;
    return (nowMs - start.atMs) / 1000 - this.secondsPlayed > HOPELESS_SECONDS;
  }

  apply({ paused, muted, volume }: Settings): void {
    Object.assign(this.video, { muted, volume });
    if (paused) this.video.pause();
    else void this.video.play().catch(() => this.playMuted());
  }

  retire(): void {
    this.failed = true;
  }

  remove(): void {
    this.closing.abort();
    this.video.removeAttribute('src');
    // Only this ends the download.
    this.video.load();
    this.video.remove();
  }

  private async playMuted(): Promise<void> {
    if (this.video.muted || this.closing.signal.aborted) return;
    this.video.muted = true;
    await this.video.play().catch(() => {});
  }

  private keepUp(): void {
    const { video } = this;
    const { buffered } = video;
    const behind = buffered.length ? buffered.end(buffered.length - 1) - video.currentTime : 0;
    if (behind > HURRY_FROM_SECONDS) video.playbackRate = HURRY_RATE;
    else if (behind < HURRY_UNTIL_SECONDS) video.playbackRate = 1;
  }
}
