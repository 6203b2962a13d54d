import type { Pilot } from '../controls/pilot';
import type { DisplaySettings, PlayerStats, Quality, Snapshot } from '../model/api';
import type { CameraFile } from '../model/camera';
import type { Catalog } from '../model/catalog';
import type { Trouble } from '../model/trouble';
import type { Transport, TransportListener } from './transport';

/** What the viewer has chosen. It outlasts a change of stream. */
export interface Settings {
  readonly paused: boolean;
  readonly rate: number;
  readonly muted: boolean;
  readonly volume: number;
  readonly quality: Quality;
  readonly display: DisplaySettings;
}

/** A way to show a stream: by drawing viewpoints, or as ordinary video. */
export interface Playback {
  readonly stats: Partial<PlayerStats>;
  /** Absent where there is no moving through time. */
  readonly transport?: Transport;
  apply(settings: Settings): void;
  /** To be called when the navigator has been told to move. */
  wake(): void;
  redraw(): void;
  snapshot?(camera?: CameraFile): Promise<Snapshot>;
  readonly inHeadset?: boolean;
  enterHeadset?(): Promise<void>;
  exitHeadset?(): void;
  close(reason: Error): void;
}

export interface PlaybackListener {
  readonly transport: TransportListener;
  /** Gives the navigator for the new catalog, at the viewpoint of the one before. */
  catalog(catalog: Catalog): Pilot;
  /** An instant is on the screen, perhaps not for the first time. */
  shown(frame: number): void;
  moved(camera: CameraFile): void;
  headsetChanged(): void;
  trouble(trouble: Trouble): void;
  ended(): void;
}
