import { withAllCameras } from '../controls/all-cameras';
import { areaOf, pilotOf, type Pilot } from '../controls/pilot';
import { zeroCounters } from '../decode/protocol';
import type { PlayerState, PlayerStats, Snapshot } from '../model/api';
import type { CameraFile } from '../model/camera';
import { MULTIVIEW, type Catalog } from '../model/catalog';
import { isObstacle, problemFor, stateFor } from '../model/notices';
import type { Trouble } from '../model/trouble';
import { socketAddress } from '../net/addresses';
import { FreeView } from './free-view';
import { NearestCamera } from './nearest-camera';
import type { Playback, PlaybackListener, Settings } from './playback';
import type { TransportListener } from './transport';

export function zeroStats(): PlayerStats {
  const picture = { framesShown: 0, views: [], rendition: MULTIVIEW, latencyMs: 0 };
  return { ...zeroCounters(), ...picture, traffic: [], soundOffsetMs: null };
}

export interface SessionListener extends TransportListener {
  stateChanged(): void;
  rigChanged(navigator: Pilot): void;
  frameShown(isFirst: boolean): void;
  moved(camera: CameraFile): void;
  headsetChanged(): void;
}

const STARVED_MS = 3000;

/** The watching of one address, from connecting until the player lets go of it. */
export class Session {
  state: PlayerState = 'connecting';
  trouble?: Trouble;
  /** Why it plays ordinary video. */
  limitation?: Trouble;
  navigator?: Pilot;
  /** Of the instant on the screen. */
  frame?: number;
  playback?: Playback;
  readonly address?: string;
  private framesShown = 0;
  private starvedTimer?: ReturnType<typeof setTimeout>;
  private readonly events: PlaybackListener = {
    transport: {
      event: (type) => this.listener.event(type),
      finished: () => this.listener.finished(),
      caughtUp: () => this.listener.caughtUp(),
      refused: (news) => this.listener.refused(news),
    },
    catalog: (catalog) => this.adopt(catalog),
    shown: (frame) => this.count(frame),
    moved: (camera) => this.listener.moved(camera),
    headsetChanged: () => this.listener.headsetChanged(),
    trouble: (trouble) => this.fail(trouble),
    ended: () => this.enter('ended'),
  };

  constructor(
    src: string,
    private readonly holder: HTMLElement,
    private settings: Settings,
    private readonly listener: SessionListener,
  ) {
    this.address = socketAddress(src, document.baseURI);
  }

  get stats(): PlayerStats {
    return { ...zeroStats(), ...this.playback?.stats, framesShown: this.framesShown };
  }

  open(): void {
    const { address, holder, settings, events } = this;
    const opened = address ? FreeView.open(address, holder, settings, events) : undefined;
    if (opened instanceof FreeView) this.playback = opened;
    else this.fail(opened ?? { cause: 'bad-address' });
  }

  apply(settings: Settings): void {
    this.settings = settings;
    this.playback?.apply(settings);
    this.watchForStarving();
  }

  snapshot(camera?: CameraFile): Promise<Snapshot> {
    return this.playback?.snapshot?.(camera) ?? Promise.reject(this.refusal());
  }

  seek(frame: number): Promise<void> {
    return this.playback?.transport?.seek(frame) ?? Promise.reject(this.refusal());
  }

  enterHeadset(): Promise<void> {
    return this.playback?.enterHeadset?.() ?? Promise.reject(this.refusal());
  }

  close(reason: Error = new DOMException('The player let go of the stream.', 'AbortError')): void {
    clearTimeout(this.starvedTimer);
    this.playback?.close(reason);
    this.playback = undefined;
  }

  private adopt(catalog: Catalog): Pilot {
    const navigator = pilotOf(areaOf(withAllCameras(catalog)), this.navigator);
    this.navigator = navigator;
    if (this.state !== 'playing') this.enter('waiting');
    this.listener.rigChanged(navigator);
    return navigator;
  }

  private count(frame: number): void {
    const isNew = frame !== this.frame;
    this.frame = frame;
    if (isNew) {
      this.framesShown++;
      this.watchForStarving();
      this.listener.frameShown(this.framesShown === 1);
    }
    const wasStuck = this.state === 'waiting' || this.state === 'undecodable';
    if (wasStuck && (isNew || this.settings.paused)) this.enter('playing');
  }

  private watchForStarving(): void {
    clearTimeout(this.starvedTimer);
    const { rate } = this.settings;
    if (rate === 0) return;
    const frameMs = 1000 / (this.navigator?.region.catalog.fps ?? Infinity) / rate;
    this.starvedTimer = setTimeout(() => {
      if (document.hidden) this.watchForStarving();
      else if (this.state === 'playing' && !this.settings.paused) this.enter('waiting');
    }, STARVED_MS + frameMs);
  }

  private fail(trouble: Trouble): void {
    if (isObstacle(trouble.cause) && this.address) {
      this.limitation = trouble;
      this.close(this.refusal());
      this.playback = new NearestCamera(this.address, this.holder, this.settings, this.events);
      this.state = 'connecting';
      this.listener.stateChanged();
      return;
    }
    this.enter(stateFor(trouble), trouble);
    if (this.state === 'unsupported') this.close(this.refusal());
  }

  private refusal(): Error {
    const reason = this.limitation ?? this.trouble;
    return new DOMException(reason && problemFor(reason).message, 'NotSupportedError');
  }

  private enter(state: PlayerState, trouble?: Trouble): void {
    if (state === this.state) return;
    this.state = state;
    this.trouble = trouble;
    this.listener.stateChanged();
  }
}
