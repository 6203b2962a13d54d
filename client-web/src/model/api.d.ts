// The package's public types. The element implements them, so the compiler keeps them true.

/** A pinhole camera on OpenCV's axes: x right, y down, z forward; pixel centres are whole. */
export interface CameraFile {
  /** The views of a 360° rig are equirectangular, with `focal` in pixels to the radian. */
  readonly projection?: 'pinhole' | 'equirectangular';
  readonly size: readonly [number, number];
  readonly focal: readonly [number, number];
  readonly principal: readonly [number, number];
  readonly skew?: number;
  /** World to camera, as three rows. */
  readonly rotation: readonly [Triple, Triple, Triple];
  /** The camera's centre in the world. */
  readonly position: Triple;
}

export type Triple = readonly [number, number, number];

export type PlayerState =
  | 'idle'
  | 'connecting'
  | 'waiting'
  | 'playing'
  | 'ended'
  | 'offline'
  | 'unknown-stream'
  | 'refused'
  | 'full'
  | 'unreadable'
  | 'undecodable'
  | 'unsupported';

/** With `auto` the server sends less while the network carries less. */
export type Quality = 'auto' | 'full' | 'half';

export type DisplayMode =
  'flat' | 'side-by-side' | 'half-side-by-side' | 'anaglyph' | 'quilt' | 'lenticular' | 'simulated';

/** A slanted sheet of lenses over the screen. */
export interface Lenticular {
  /** Pixels from one lens to the next along a row; negative where the views run backward. */
  readonly pitch: number;
  /** Pixels that the lenses move to the right from one row to the next below. */
  readonly slope: number;
  /** Where the first lens starts in the top row, in lenses. */
  readonly offset: number;
}

export interface DisplaySettings {
  readonly mode: DisplayMode;
  /** One of the displays that the stream offers; any other name means its first. */
  readonly profile: string;
  /** What lies in the screen's plane: −1 is the nearest depth, 0 the subject, 1 the farthest. */
  readonly focus: number;
  /** Scales the distance between views, from 0 to 2. The server's views go up to 1. */
  readonly depth: number;
  readonly swapEyes: boolean;
  /** Simulated: where the eye is, from −1 on the left to 1. */
  readonly head: number;
  /** Simulated: how bright a neighbouring view is beside the eye's own, from 0 to 0.8. */
  readonly crosstalk: number;
  /** In place of the profile's lenses. */
  readonly lenticular: Lenticular | null;
}

export interface Problem {
  readonly cause: string;
  readonly message: string;
}

/** What has lately been arriving of one view. */
export interface ViewTraffic {
  readonly view: string;
  /** Only its anchors come, because other views are predicted from them. */
  readonly isReference: boolean;
  readonly bitsPerSecond: number;
}

export interface PlayerStats {
  /** Instants drawn; drawing one again from elsewhere does not count. */
  readonly framesShown: number;
  readonly bytesReceived: number;
  /** The views being received. */
  readonly views: readonly string[];
  /** Of the picture on the screen: `multiview`, `plain`, `half` or a 3D display's. */
  readonly rendition: string;
  /** From ingest to the screen, by the server's clock and the viewer's; 0 where unknown. */
  readonly latencyMs: number;
  readonly traffic: readonly ViewTraffic[];
  /** How far the sound is behind the picture; `null` while none is playing. */
  readonly soundOffsetMs: number | null;
  readonly leadInsChecked: number;
  readonly leadInMismatches: number;
  readonly decodeErrors: number;
}

export interface Snapshot {
  readonly png: Blob;
  /** Instants since the start of the source, on through its loops. */
  readonly frame: number;
}

/** `<ringside-player src="…/ws/NAME">`. Importing the module defines it. */
export interface RingsidePlayer extends HTMLElement {
  /** The stream's socket: `ws`, `wss`, `http`, `https` or relative. */
  src: string;
  readonly state: PlayerState;
  /** Why nothing plays. */
  readonly error: Problem | null;
  /** Why one camera at a time is shown as ordinary video. */
  readonly limitation: Problem | null;
  readonly paused: boolean;
  readonly ended: boolean;
  /** In seconds since the start of the source. Setting it seeks, if the stream is recorded. */
  currentTime: number;
  /** The one on the screen, counted from the start of the source. */
  readonly frame: number;
  /** In seconds: `Infinity` for a live stream, and `NaN` until that is known. */
  readonly duration: number;
  /** What is recorded: one range, or none. */
  readonly seekable: TimeRanges;
  readonly seeking: boolean;
  /** From 0 to 16. Under 1, a live stream that is recorded falls behind. Only 1 has sound. */
  playbackRate: number;
  /** False in a replay and in a finished recording. */
  readonly isLive: boolean;
  readonly videoWidth: number;
  readonly videoHeight: number;
  readonly readyState: number;
  readonly hasSound: boolean;
  readonly stats: PlayerStats;
  /** True at first. Browsers allow sound only after a click or a key. */
  muted: boolean;
  /** From 0 to 1. */
  volume: number;
  quality: Quality;
  /** How the picture is shown in 3D. Setting it changes only what is named. */
  get display(): DisplaySettings;
  set display(change: Partial<DisplaySettings> | DisplayMode);
  /** Whether the camera travels slowly along the rig. The viewer's own move ends it. */
  sweep: boolean;
  /** The viewpoint; `null` until the rig is known. One that is set is shown as given. */
  camera: CameraFile | null;
  /** The viewpoint as short text for a link. Text that is not understood is ignored. */
  viewpoint: string;
  /** Whether a headset is showing the stream. */
  readonly inHeadset: boolean;
  /** Starts a WebXR session. Browsers allow that only on a click or a key. */
  enterHeadset(): Promise<void>;
  exitHeadset(): void;
  play(): Promise<void>;
  pause(): void;
  /** Resolves when that frame, or a later seek's, is drawn. A paused player stays paused. */
  seekToFrame(frame: number): Promise<void>;
  /** Returns to the live edge, and plays. */
  goLive(): void;
  /** Waits for the views that it needs, and draws at the camera's size. */
  snapshot(camera?: CameraFile | null): Promise<Snapshot>;
}

export declare const RingsidePlayer: { prototype: RingsidePlayer; new (): RingsidePlayer };

declare global {
  interface HTMLElementTagNameMap {
    'ringside-player': RingsidePlayer;
  }
}
