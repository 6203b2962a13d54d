import type { Vec2 } from '../model/camera';
import type { YuvPicture } from '../model/picture';
import type { Obstacle } from '../model/trouble';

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

/** The browser hands out pictures that it has already turned into RGB, as Firefox does. */
export class InexactPictureError extends Error {}

interface Request {
  readonly into: YuvPicture;
  readonly resolve: (copied: Promise<void>) => void;
  readonly reject: (error: Error) => void;
}

const HIGH_PROFILE = 'avc1.640028';
const SPS = 7;
/** A decoder past the system's limit may take input and never answer. */
const SILENCE_MS = 5000;

/** The only class that touches `VideoDecoder`. */
export class H264Decoder implements PictureDecoder {
  private decoder?: VideoDecoder;
  private timestamp = 0;
  private readonly requests = new Map<number, Request>();
  private watchdog?: ReturnType<typeof setTimeout>;

  /** Prefers software: hardware decoders are few, hold pictures back and refuse large chunks. */
  static async probe(): Promise<{ acceleration: HardwareAcceleration } | { obstacle: Obstacle }> {
    if (typeof VideoDecoder !== 'function') return { obstacle: 'no-webcodecs' };
    for (const acceleration of ['prefer-software', 'no-preference'] as const) {
      const config = { codec: HIGH_PROFILE, hardwareAcceleration: acceleration };
      const answer = await VideoDecoder.isConfigSupported(config).catch(() => undefined);
      if (answer?.supported) return { acceleration };
    }
    return { obstacle: 'no-h264' };
  }

  constructor(
    private readonly size: Vec2,
    private readonly acceleration: HardwareAcceleration,
  ) {}

  get isOpen(): boolean {
    return this.decoder?.state === 'configured';
  }

  skip({ accessUnit, isKey }: Chunk): void {
    // Browsers close idle decoders, so reopening is routine.
    if (isKey && !this.isOpen) this.open(accessUnit);
    if (!this.decoder) throw new Error('the decoder has closed');
    const type = isKey ? 'key' : 'delta';
    const timestamp = ++this.timestamp;
    this.decoder.decode(new EncodedVideoChunk({ type, timestamp, data: accessUnit }));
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
        if (this.decoder === decoder) this.close(error);
      },
    });
    // With no description, chunks are Annex B.
    decoder.configure({
      codec: codecOf(keyUnit),
      codedWidth: this.size[0],
      codedHeight: this.size[1],
      hardwareAcceleration: this.acceleration,
      optimizeForLatency: true,
    });
    this.decoder = decoder;
  }

  private receive(frame: VideoFrame): void {
    const request = this.requests.get(frame.timestamp);
    this.requests.delete(frame.timestamp);
    this.watch();
    if (request) request.resolve(copyPlanes(frame, request.into).finally(() => frame.close()));
    else frame.close();
  }

  private watch(): void {
    clearTimeout(this.watchdog);
    if (this.requests.size === 0) return;
    this.watchdog = setTimeout(() => this.close(new Error('the decoder is silent')), SILENCE_MS);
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

async function copyPlanes(frame: VideoFrame, { y, u, v }: YuvPicture): Promise<void> {
  if (frame.format !== 'I420' && frame.format !== 'NV12') {
    throw new InexactPictureError(`its decoder gives ${frame.format ?? 'unreadable'} pictures`);
  }
  if (frame.visibleRect?.width !== y.width || frame.visibleRect.height !== y.height) {
    throw new Error('a picture is not of the size that the catalog gives');
  }
  // By default the planes are packed tightly, as ours are.
  await frame.copyTo(y.data.buffer);
  if (frame.format === 'I420') return;
  const pairs = new Uint8Array(y.data.buffer, y.data.length).slice();
  for (let sample = 0; sample < u.data.length; sample++) {
    u.data[sample] = pairs[2 * sample];
    v.data[sample] = pairs[2 * sample + 1];
  }
}
