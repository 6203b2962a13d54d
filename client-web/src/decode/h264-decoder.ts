import type { Vec2 } from '../model/camera';
import type { YuvPicture } from '../model/picture';
import { copyPlanes, type Colours } from './frame-planes';

/** Decodes one picture after another, none held back. */
export interface PictureDecoder {
  /** False before the first key chunk, and after a failure. */
  readonly isOpen: boolean;
  /** Queues an access unit whose picture nobody needs. */
  skip(chunk: Chunk): void;
  /** Queues an access unit and copies its picture into a packed picture. */
  read(chunk: Chunk, into: YuvPicture): Promise<void>;
  close(): void;
}

export interface Chunk {
  readonly accessUnit: Uint8Array;
  /** An IDR picture with its SPS and PPS. */
  readonly isKey: boolean;
}

/** The browser took the decoder back, or it fell silent. A new one may well work. */
export class DecoderLostError extends Error {}

/** What the probe has found to work in this browser. */
export interface DecoderSetup {
  /** The first is used. A decoder that falls silent moves its own to the end. */
  readonly accelerations: HardwareAcceleration[];
  readonly colours: Colours;
}

interface Request {
  readonly into: YuvPicture;
  readonly resolve: (copied: Promise<void>) => void;
  readonly reject: (error: Error) => void;
}

const HIGH_PROFILE = 'avc1.640028';
const SPS = 7;
/** A decoder past the system's limit may take input and never answer. */
const SILENCE_MS = 3000;
/** As the stream's own SPS has it. Browsers that convert to RGB may guess otherwise. */
const COLOUR_SPACE: VideoColorSpaceInit = {
  matrix: 'smpte170m',
  primaries: 'bt709',
  transfer: 'bt709',
  fullRange: false,
};
/** Firefox drops a decoder that takes longer than a chunk lasts, and then wants a key chunk. */
const CHUNK_DURATION_US = 1_000_000;

/** The only class that touches `VideoDecoder`. */
export class H264Decoder implements PictureDecoder {
  private decoder?: VideoDecoder;
  private acceleration?: HardwareAcceleration;
  private timestamp = 0;
  private readonly requests = new Map<number, Request>();
  private watchdog?: ReturnType<typeof setTimeout>;

  /** Software first: hardware decoders are few, hold pictures back and refuse large chunks. */
  static async accelerations(): Promise<HardwareAcceleration[]> {
    const supported: HardwareAcceleration[] = [];
    for (const acceleration of ['prefer-software', 'no-preference'] as const) {
      const config = { codec: HIGH_PROFILE, hardwareAcceleration: acceleration };
      const answer = await VideoDecoder.isConfigSupported(config).catch(() => undefined);
      if (answer?.supported) supported.push(acceleration);
    }
    return supported;
  }

  constructor(
    private readonly size: Vec2,
    private readonly setup: DecoderSetup,
  ) {}

  get isOpen(): boolean {
    return this.decoder?.state === 'configured';
  }

  skip({ accessUnit, isKey }: Chunk): void {
    // Browsers close idle decoders, so reopening is routine.
    if (isKey && !this.isOpen) this.open(accessUnit);
    if (!this.decoder || !this.isOpen) throw new DecoderLostError('the decoder has closed');
    const type = isKey ? 'key' : 'delta';
    this.timestamp += CHUNK_DURATION_US;
    const times = { timestamp: this.timestamp, duration: CHUNK_DURATION_US };
    this.decoder.decode(new EncodedVideoChunk({ type, ...times, data: accessUnit }));
  }

  read(chunk: Chunk, into: YuvPicture): Promise<void> {
    return new Promise((resolve, reject) => {
      this.skip(chunk);
      this.requests.set(this.timestamp, { into, resolve, reject });
      this.watch();
    });
  }

  close(reason = new Error('the decoder has closed')): void {
    if (this.isOpen) this.decoder?.close();
    this.decoder = undefined;
    for (const request of this.requests.values()) request.reject(reason);
    this.requests.clear();
    this.watch();
  }

  private open(keyUnit: Uint8Array): void {
    const decoder = new VideoDecoder({
      output: (frame) => this.receive(frame),
      error: (error) => {
        const isReclaimed = error.name === 'QuotaExceededError';
        if (this.decoder !== decoder) return;
        this.close(isReclaimed ? new DecoderLostError(error.message) : error);
      },
    });
    [this.acceleration] = this.setup.accelerations;
    // With no description, chunks are Annex B.
    decoder.configure({
      codec: codecOf(keyUnit),
      codedWidth: this.size[0],
      codedHeight: this.size[1],
      hardwareAcceleration: this.acceleration,
      optimizeForLatency: true,
      colorSpace: COLOUR_SPACE,
    });
    this.decoder = decoder;
  }

  private receive(frame: VideoFrame): void {
    const request = this.requests.get(frame.timestamp);
    this.requests.delete(frame.timestamp);
    this.watch();
    const copied = request ? copyPlanes(frame, request.into, this.setup.colours) : undefined;
    if (copied) request?.resolve(copied.finally(() => frame.close()));
    else frame.close();
  }

  private watch(): void {
    clearTimeout(this.watchdog);
    if (this.requests.size === 0) return;
    this.watchdog = setTimeout(() => this.giveUp(), SILENCE_MS);
  }

  private giveUp(): void {
    const { accelerations } = this.setup;
    if (accelerations[0] === this.acceleration) accelerations.reverse();
    this.close(new DecoderLostError('the decoder is silent'));
  }
}

/** From the profile, constraints and level that open the SPS. */
function codecOf(keyUnit: Uint8Array): string {
  const start = keyUnit.findIndex(
    (byte, at) =>
      byte === 1 && !keyUnit[at - 1] && !keyUnit[at - 2] && keyUnit[at + 1] % 32 === SPS,
  );
  if (start < 0) throw new Error('a key picture has no SPS');
  const fields = [...keyUnit.subarray(start + 2, start + 5)];
  return `avc1.${fields.map((field) => field.toString(16).padStart(2, '0')).join('')}`;
}
