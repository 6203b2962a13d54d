import type * as api from '../model/api';
import type { CameraFile } from '../model/camera';
import { checkedCamera } from '../model/camera-check';
import { changedDisplay, DISPLAY_MODES } from '../model/display';
import { problemFor } from '../model/notices';
import { timeRanges } from '../model/span';
import { zeroStats, type Session } from '../playback/session';
import { Stage } from './stage';

const HOST_ATTRIBUTES = {
  tabindex: '0',
  role: 'application',
  'aria-label': 'Free-viewpoint video. Arrow keys move, number keys choose a camera, space pauses.',
};
const SETTABLE = [
  'muted',
  'volume',
  'quality',
  'display',
  'sweep',
  'camera',
  'viewpoint',
  'src',
  'playbackRate',
  'currentTime',
] as const;
const FASTEST_RATE = 16;
const QUALITIES: readonly unknown[] = ['auto', 'full', 'half'] satisfies api.Quality[];

/** `<ringside-player src="…/ws/NAME">`; api.d.ts describes its members. */
export class RingsidePlayer extends HTMLElement implements api.RingsidePlayer {
  static readonly observedAttributes = ['src', 'viewpoint', 'sweep', 'quality', 'display'];

  readonly #stage: Stage = new Stage(this);

  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(src: string) {
    this.setAttribute('src', src);
  }

  get state(): api.PlayerState {
    return this.#stage.session?.state ?? 'idle';
  }

  get error(): api.Problem | null {
    const trouble = this.#stage.session?.trouble;
    return trouble ? problemFor(trouble) : null;
  }

  get limitation(): api.Problem | null {
    const trouble = this.#stage.session?.limitation;
    return trouble ? problemFor(trouble) : null;
  }

  get paused(): boolean {
    return this.#stage.settings.paused;
  }

  get ended(): boolean {
    return this.state === 'ended' || (this.#stage.transport?.isAtEnd ?? false);
  }

  get frame(): number {
    return this.#stage.session?.frame ?? 0;
  }

  get currentTime(): number {
    const { earlySeconds, transport } = this.#stage;
    return earlySeconds ?? (transport?.position ?? this.frame) / this.#fps;
  }

  set currentTime(value: unknown) {
    const seconds = Number(value);
    if (!Number.isFinite(seconds)) throw new TypeError('The time must be a finite number.');
    // The margin keeps a time that was read from giving the frame before.
    if (this.#stage.catalog) this.seekToFrame(seconds * this.#fps + 1e-4).catch(() => {});
    else this.#stage.earlySeconds = seconds;
  }

  get duration(): number {
    const span = this.#stage.transport?.span;
    if (span?.live === false) return (span.last + 1) / this.#fps;
    return this.#stage.catalog ? Infinity : NaN;
  }

  get seekable(): TimeRanges {
    return timeRanges(this.#stage.transport?.span, this.#fps);
  }

  get seeking(): boolean {
    return this.#stage.transport?.isSeeking ?? false;
  }

  get isLive(): boolean {
    return this.#stage.transport?.isLive ?? true;
  }

  get playbackRate(): number {
    return this.#stage.settings.rate;
  }

  set playbackRate(value: unknown) {
    const rate = Number(value);
    if (!(rate >= 0 && rate <= FASTEST_RATE)) {
      throw new DOMException(`The rate must be from 0 to ${FASTEST_RATE}.`, 'NotSupportedError');
    }
    this.#stage.change('rate', rate, 'ratechange');
  }

  get #fps(): number {
    return this.#stage.catalog?.fps ?? 1;
  }

  get videoWidth(): number {
    return this.#stage.catalog?.views[0].camera.size[0] ?? 0;
  }

  get videoHeight(): number {
    return this.#stage.catalog?.views[0].camera.size[1] ?? 0;
  }

  get readyState(): number {
    const { HAVE_NOTHING, HAVE_METADATA, HAVE_CURRENT_DATA, HAVE_ENOUGH_DATA } = HTMLMediaElement;
    if (this.state === 'playing') return HAVE_ENOUGH_DATA;
    if (this.#stage.session?.frame !== undefined) return HAVE_CURRENT_DATA;
    return this.#stage.catalog ? HAVE_METADATA : HAVE_NOTHING;
  }

  get hasSound(): boolean {
    return this.#stage.catalog?.hasSound ?? false;
  }

  get stats(): api.PlayerStats {
    return this.#stage.session?.stats ?? zeroStats();
  }

  get muted(): boolean {
    return this.#stage.settings.muted;
  }

  set muted(muted: unknown) {
    this.#stage.change('muted', Boolean(muted), 'volumechange');
  }

  get volume(): number {
    return this.#stage.settings.volume;
  }

  set volume(value: unknown) {
    const volume = Number(value);
    if (!(volume >= 0 && volume <= 1)) {
      throw new DOMException('The volume must be from 0 to 1.', 'IndexSizeError');
    }
    this.#stage.change('volume', volume, 'volumechange');
  }

  get quality(): api.Quality {
    return this.#stage.settings.quality;
  }

  set quality(quality: api.Quality) {
    if (!QUALITIES.includes(quality)) throw new TypeError('The quality is auto, full or half.');
    this.#stage.change('quality', quality, 'qualitychange');
  }

  get display(): api.DisplaySettings {
    return structuredClone(this.#stage.settings.display);
  }

  set display(change: Partial<api.DisplaySettings> | api.DisplayMode) {
    const { display } = this.#stage.settings;
    this.#stage.change('display', changedDisplay(display, change), 'displaychange');
  }

  get sweep(): boolean {
    return this.#stage.sweeps;
  }

  set sweep(isOn: unknown) {
    this.#stage.setSweep(Boolean(isOn));
  }

  get camera(): CameraFile | null {
    return structuredClone(this.#stage.camera ?? null);
  }

  set camera(value: CameraFile | null) {
    this.#stage.goTo(checkedCamera(value));
  }

  get viewpoint(): string {
    return this.#stage.viewpoint;
  }

  set viewpoint(viewpoint: string) {
    this.#stage.goTo(viewpoint);
  }

  get inHeadset(): boolean {
    return this.#stage.session?.playback?.inHeadset ?? false;
  }

  async enterHeadset(): Promise<void> {
    return this.#session().enterHeadset();
  }

  exitHeadset(): void {
    this.#stage.session?.playback?.exitHeadset?.();
  }

  play(): Promise<void> {
    if (this.state === 'ended') this.#stage.load();
    else if (this.ended && this.paused) this.currentTime = 0;
    this.#stage.change('paused', false, 'play', ...(this.state === 'playing' ? ['playing'] : []));
    if (this.state !== 'unsupported') return Promise.resolve();
    return Promise.reject(new DOMException(this.error?.message, 'NotSupportedError'));
  }

  pause(): void {
    this.#stage.change('paused', true, 'pause');
  }

  async seekToFrame(frame: number): Promise<void> {
    if (!Number.isFinite(frame)) throw new TypeError('The frame must be a finite number.');
    return this.#session().seek(Math.floor(frame));
  }

  goLive(): void {
    if (this.#stage.transport?.span?.live === false) return;
    this.#stage.transport?.goLive();
    this.playbackRate = 1;
    this.play().catch(() => {});
  }

  async snapshot(camera?: CameraFile | null): Promise<api.Snapshot> {
    return this.#session().snapshot(camera ? checkedCamera(camera) : undefined);
  }

  #session(): Session {
    const { session } = this.#stage;
    if (session) return session;
    throw new DOMException('The player needs a src and a place in a page.', 'InvalidStateError');
  }

  connectedCallback(): void {
    for (const [name, value] of Object.entries(HOST_ATTRIBUTES)) {
      if (!this.hasAttribute(name)) this.setAttribute(name, value);
    }
    // Values given before this module had loaded would hide the accessors.
    for (const name of SETTABLE) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    if (!this.#stage.session) this.#stage.load();
  }

  disconnectedCallback(): void {
    this.#stage.load();
  }

  attributeChangedCallback(name: string, _: string | null, value: string | null): void {
    if (name === 'src') this.#stage.load();
    else if (name === 'viewpoint') this.viewpoint = value ?? '';
    else if (name === 'sweep') this.sweep = value !== null;
    else if (name === 'display')
      this.display = DISPLAY_MODES.find((mode) => mode === value) ?? 'flat';
    else this.quality = QUALITIES.includes(value) ? (value as api.Quality) : 'auto';
  }
}
