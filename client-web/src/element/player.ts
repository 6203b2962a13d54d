import { moveForKey } from '../controls/keys';
import type { Navigator } from '../controls/navigator';
import { listenToPointers } from '../controls/pointers';
import type { Steer } from '../controls/steer';
import type { CameraFile } from '../model/camera';
import { checkedCamera } from '../model/camera-check';
import { html } from './dom';
import { noticeFor, type PlayerState } from './notices';
import { Overlay } from './overlay';
import playerStyles from './player.css?inline';
import mapStyles from './rig-map.css?inline';
import { Session, zeroStats, type PlayerStats } from './session';
import type { Snapshot } from './snapshots';

const HOST_ATTRIBUTES = {
  tabindex: '0',
  role: 'application',
  'aria-label': 'Free-viewpoint video. Arrow keys move, number keys choose a camera, space pauses.',
};

/** `<ringside-player src="…/ws/NAME">`; docs/player.md is its manual. */
export class RingsidePlayer extends HTMLElement {
  static readonly observedAttributes = ['src'];

  readonly #surface = html('div', { class: 'surface', 'aria-hidden': 'true' });
  readonly #shape = new CSSStyleSheet();
  readonly #overlay: Overlay;
  readonly #resizes = new ResizeObserver(() => this.#session?.redraw());
  #session?: Session;
  #paused = false;
  /** Set before the rig was known. */
  #earlyCamera?: CameraFile;

  constructor() {
    super();
    this.#overlay = new Overlay({
      togglePause: () => this.#setPaused(!this.#paused),
      toggleFullScreen: () => this.#toggleFullScreen(),
      jumpTo: (view) => this.#steer((navigator) => navigator.jumpTo(view)),
    });
    const styles = new CSSStyleSheet();
    styles.replaceSync(playerStyles + mapStyles);
    const shadow = this.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [styles, this.#shape];
    shadow.append(this.#surface, this.#overlay.element);
    listenToPointers(this.#surface, this.#steer);
    this.addEventListener('keydown', (event) => this.#press(event));
    for (const type of ['pointermove', 'pointerdown', 'keydown', 'focusin']) {
      this.addEventListener(type, () => this.#overlay.wake());
    }
    this.#showState();
  }

  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(src: string) {
    this.setAttribute('src', src);
  }

  get state(): PlayerState {
    return this.#session?.state ?? 'idle';
  }

  get error(): { cause: string; message: string } | null {
    const trouble = this.#session?.trouble;
    if (!trouble) return null;
    const { title, advice } = noticeFor(trouble);
    return { cause: trouble.cause, message: `${title}. ${advice}` };
  }

  get paused(): boolean {
    return this.#paused;
  }

  /** In seconds since the start of the source. */
  get currentTime(): number {
    return (this.#session?.shown?.frame ?? 0) / (this.#catalog?.fps ?? 1);
  }

  get videoWidth(): number {
    return this.#catalog?.views[0].camera.size[0] ?? 0;
  }

  get videoHeight(): number {
    return this.#catalog?.views[0].camera.size[1] ?? 0;
  }

  get readyState(): number {
    const { HAVE_NOTHING, HAVE_METADATA, HAVE_CURRENT_DATA, HAVE_ENOUGH_DATA } = HTMLMediaElement;
    if (this.state === 'playing') return HAVE_ENOUGH_DATA;
    if (this.#session?.shown) return HAVE_CURRENT_DATA;
    return this.#catalog ? HAVE_METADATA : HAVE_NOTHING;
  }

  get stats(): PlayerStats {
    return this.#session?.stats ?? zeroStats();
  }

  get camera(): CameraFile | null {
    return structuredClone(this.#earlyCamera ?? this.#session?.navigator?.camera ?? null);
  }

  set camera(value: CameraFile | null) {
    const camera = checkedCamera(value);
    const navigator = this.#session?.navigator;
    this.#earlyCamera = navigator ? undefined : camera;
    navigator?.pin(camera);
    this.#session?.wake();
  }

  play(): Promise<void> {
    this.#setPaused(false);
    if (this.state !== 'unsupported') return Promise.resolve();
    return Promise.reject(new DOMException(this.error?.message, 'NotSupportedError'));
  }

  pause(): void {
    this.#setPaused(true);
  }

  async snapshot(camera?: CameraFile | null): Promise<Snapshot> {
    if (!this.#session) {
      throw new DOMException('The player needs a src and a place in a page.', 'InvalidStateError');
    }
    return this.#session.snapshot(camera ? checkedCamera(camera) : undefined);
  }

  connectedCallback(): void {
    for (const [name, value] of Object.entries(HOST_ATTRIBUTES)) {
      if (!this.hasAttribute(name)) this.setAttribute(name, value);
    }
    // Values given before this module had loaded would hide the accessors.
    for (const name of ['camera', 'src'] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#resizes.observe(this.#surface);
    if (!this.#session) this.#load();
  }

  disconnectedCallback(): void {
    this.#resizes.disconnect();
    this.#load();
  }

  attributeChangedCallback(): void {
    this.#load();
  }

  get #catalog() {
    return this.#session?.navigator?.region.catalog;
  }

  #load(): void {
    if (this.#session) this.#announce('emptied');
    this.#session?.close();
    this.#session = undefined;
    this.#overlay.showRig();
    if (this.isConnected && this.src) {
      this.#announce('loadstart');
      this.#session = new Session({
        stateChanged: () => this.#changeState(),
        rigChanged: (navigator) => this.#changeRig(navigator),
        frameShown: (isFirst) =>
          this.#announce(...(isFirst ? ['loadeddata', 'canplay'] : []), 'timeupdate'),
        moved: (camera) => {
          this.#overlay.showCamera(camera);
          this.#announce('camerachange');
        },
      });
      this.#session.open(this.src, this.#surface);
      this.#session.setPaused(this.#paused);
    }
    this.#showState();
  }

  #changeRig(navigator: Navigator): void {
    if (this.#earlyCamera) navigator.pin(this.#earlyCamera);
    this.#earlyCamera = undefined;
    this.#shape.replaceSync(`:host { --picture-shape: ${this.videoWidth} / ${this.videoHeight} }`);
    this.#surface.classList.toggle('rows', navigator.region.rails.length > 1);
    this.#overlay.showRig(navigator.region);
    this.#announce('loadedmetadata');
  }

  #changeState(): void {
    this.#showState();
    this.#announce('statechange');
    if (this.error) this.#announce('error');
    else if (!this.#paused) this.#announce(this.state === 'playing' ? 'playing' : 'waiting');
  }

  #showState(): void {
    const trouble = this.#session?.trouble;
    this.#overlay.showState(this.state, this.#paused, trouble && noticeFor(trouble));
  }

  #setPaused(paused: boolean): void {
    if (paused === this.#paused) return;
    this.#paused = paused;
    this.#session?.setPaused(paused);
    this.#showState();
    this.#announce(paused ? 'pause' : 'play');
    if (!paused && this.state === 'playing') this.#announce('playing');
  }

  readonly #steer: Steer = (move) => {
    const navigator = this.#session?.navigator;
    if (!navigator) return;
    move(navigator);
    this.#overlay.dropHint();
    this.#session?.wake();
  };

  #press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = moveForKey(event);
    const isOnButton = event.composedPath()[0] !== this;
    if (move) this.#steer(move);
    else if (event.key === 'k' || (event.key === ' ' && !isOnButton))
      this.#setPaused(!this.#paused);
    else if (event.key === 'f') this.#toggleFullScreen();
    else return;
    event.preventDefault();
  }

  #toggleFullScreen(): void {
    if (this.matches(':fullscreen')) void document.exitFullscreen();
    else if (document.fullscreenEnabled) void this.requestFullscreen();
  }

  /** Later, as `<video>` does, so that a listener never runs in the middle of a change. */
  #announce(...types: string[]): void {
    for (const type of types) queueMicrotask(() => this.dispatchEvent(new Event(type)));
  }
}
