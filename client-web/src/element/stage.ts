import type { Pilot } from '../controls/pilot';
import { listenToPointers } from '../controls/pointers';
import type { Steer } from '../controls/steer';
import { goToViewpoint, viewpointOf } from '../controls/viewpoint';
import { Walker } from '../controls/walker';
import { html } from '../dom';
import type { RingsidePlayer } from '../model/api';
import type { CameraFile } from '../model/camera';
import type { Catalog } from '../model/catalog';
import { USUAL_DISPLAY } from '../model/display';
import { watchAddress } from '../net/addresses';
import type { Settings } from '../playback/playback';
import { Session } from '../playback/session';
import type { Transport } from '../playback/transport';
import { Overlay } from '../ui/overlay';
import styles from '../ui/styles.css?inline';

/** The inside of the element: joins its session to its controls, and fires its events. */
export class Stage {
  session?: Session;
  settings: Settings = {
    paused: false,
    rate: 1,
    muted: true,
    volume: 1,
    quality: 'auto',
    display: USUAL_DISPLAY,
  };
  sweeps = false;
  /** A time that was set before the frame rate was known. */
  earlySeconds?: number;
  private readonly surface = html('div', { class: 'surface', 'aria-hidden': 'true' });
  private readonly shape = new CSSStyleSheet();
  private readonly resizes = new ResizeObserver(() => this.fit());
  private readonly overlay: Overlay;
  /** A camera or a viewpoint that was set before the rig was known. */
  private early?: CameraFile | string;

  constructor(private readonly player: RingsidePlayer) {
    const link = () => `${watchAddress(this.session?.address ?? '')}#${this.viewpoint}`;
    this.overlay = new Overlay(player, this.steer, link);
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    const shadow = player.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [sheet, this.shape];
    shadow.append(this.surface, this.overlay.element);
    listenToPointers(this.surface, this.steer);
    // Not moves of the viewer's, which would end the sweep.
    player.addEventListener('keyup', ({ code }) => this.walker?.release(code));
    player.addEventListener('focusout', () => this.walker?.release());
  }

  get catalog(): Catalog | undefined {
    return this.session?.navigator?.region.catalog;
  }

  get transport(): Transport | undefined {
    return this.session?.playback?.transport;
  }

  get camera(): CameraFile | undefined {
    return typeof this.early === 'object' ? this.early : this.session?.navigator?.camera;
  }

  get viewpoint(): string {
    const navigator = this.session?.navigator;
    return navigator ? viewpointOf(navigator) : typeof this.early === 'string' ? this.early : '';
  }

  /** Lets go of the stream, and takes up the one that `src` names if the player is in a page. */
  load(): void {
    const { player } = this;
    if (this.session) this.announce('emptied');
    this.session?.close();
    this.session = undefined;
    this.resizes.disconnect();
    this.overlay.showRig();
    if (player.isConnected && player.src) {
      this.announce('loadstart');
      this.resizes.observe(this.surface);
      this.session = new Session(player.src, this.surface, this.settings, {
        stateChanged: () => this.changeState(),
        rigChanged: (navigator) => this.changeRig(navigator),
        frameShown: (isFirst) =>
          this.announce(...(isFirst ? ['loadeddata', 'canplay'] : []), 'timeupdate'),
        event: (type) => this.announce(type),
        finished: () => this.change('paused', true, 'pause', 'ended'),
        caughtUp: () => this.change('rate', 1, 'ratechange'),
        refused: (news) => this.overlay.notices.announce(news),
        headsetChanged: () => this.announce('headsetchange'),
        moved: (camera) => {
          this.overlay.showCamera(camera);
          this.announce('camerachange');
        },
      });
      this.session.open();
    }
    this.showState();
  }

  change<Key extends keyof Settings>(key: Key, value: Settings[Key], ...events: string[]): void {
    if (this.settings[key] === value) return;
    this.settings = { ...this.settings, [key]: value };
    this.session?.apply(this.settings);
    this.showState();
    this.announce(...events);
  }

  setSweep(isOn: boolean): void {
    if (isOn === this.sweeps) return;
    this.sweeps = isOn;
    this.session?.navigator?.setSweeping(isOn);
    this.session?.playback?.wake();
    this.showState();
  }

  goTo(target: CameraFile | string): void {
    const navigator = this.session?.navigator;
    this.early = navigator ? undefined : target;
    if (!navigator) return;
    this.setSweep(false);
    moveTo(navigator, target);
    this.session?.playback?.wake();
  }

  private get walker(): Walker | undefined {
    const navigator = this.session?.navigator;
    return navigator instanceof Walker ? navigator : undefined;
  }

  /** A 360° picture has no shape of its own, and takes the player's. */
  private fit(): void {
    const { walker, surface } = this;
    const shape = walker && surface.clientWidth / surface.clientHeight;
    if (shape && Number.isFinite(shape)) walker.shape = shape;
    this.session?.playback?.redraw();
  }

  private readonly steer: Steer = (move) => {
    const navigator = this.session?.navigator;
    if (!navigator) return;
    this.setSweep(false);
    move(navigator);
    this.overlay.notices.dropHint();
    this.session?.playback?.wake();
  };

  private changeRig(navigator: Pilot): void {
    if (this.early) moveTo(navigator, this.early);
    this.early = undefined;
    navigator.setSweeping(this.sweeps);
    const { videoWidth, videoHeight } = this.player;
    const isRoom = navigator instanceof Walker;
    const shape = isRoom ? '16 / 9' : `${videoWidth} / ${videoHeight}`;
    this.shape.replaceSync(`:host { --picture-shape: ${shape} }`);
    this.surface.classList.toggle('upright', isRoom || navigator.region.rails.length > 1);
    if (isRoom) this.fit();
    this.overlay.showRig(navigator.region);
    this.announce('loadedmetadata');
    const { earlySeconds } = this;
    this.earlySeconds = undefined;
    if (earlySeconds !== undefined) this.player.currentTime = earlySeconds;
  }

  private changeState(): void {
    const { state, error, paused } = this.player;
    this.showState();
    this.announce('statechange');
    if (error) this.announce('error');
    else if (state === 'ended') this.announce('ended');
    else if (!paused) this.announce(state === 'playing' ? 'playing' : 'waiting');
  }

  private showState(): void {
    this.overlay.showState(this.session?.trouble, this.session?.limitation);
  }

  /** Later, as `<video>` does, so that a listener never runs in the middle of a change. */
  private announce(...types: string[]): void {
    for (const type of types) queueMicrotask(() => this.player.dispatchEvent(new Event(type)));
  }
}

function moveTo(navigator: Pilot, target: CameraFile | string): void {
  if (typeof target === 'string') goToViewpoint(navigator, target);
  else navigator.pin(target);
}
