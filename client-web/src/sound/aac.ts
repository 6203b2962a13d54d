import type { CodedSound } from '../net/records';

export const SAMPLE_RATE = 48_000;
const FRAME_SAMPLES = 1024;
const FRAME_US = (1e6 * FRAME_SAMPLES) / SAMPLE_RATE;

/** Left and right. */
export type Samples = readonly Float32Array<ArrayBuffer>[];

/** Turns AAC frames into samples, and gives each back with its own, in order. */
export interface AacDecoder<Frame extends CodedSound> {
  /** How long it may keep a frame. */
  readonly delayMs: number;
  decode(frame: Frame): void;
  close(): void;
}

type Output<Frame> = (frame: Frame, samples: Samples) => void;

const CONFIG: AudioDecoderConfig = {
  codec: 'mp4a.40.2',
  sampleRate: SAMPLE_RATE,
  numberOfChannels: 2,
  description: Uint8Array.of(0x11, 0x90),
};

export async function aacDecoder<Frame extends CodedSound>(
  output: Output<Frame>,
): Promise<AacDecoder<Frame>> {
  const answer =
    typeof AudioDecoder === 'function' &&
    (await AudioDecoder.isConfigSupported(CONFIG).catch(() => undefined));
  return answer && answer.supported ? new FrameDecoder(output) : new BatchDecoder(output);
}

/** A decoder that owes this many frames has fallen silent. */
const MAX_OWED = 200;

/** WebCodecs. The only class that touches `AudioDecoder`. */
class FrameDecoder<Frame extends CodedSound> implements AacDecoder<Frame> {
  readonly delayMs = 10;
  private decoder?: AudioDecoder;
  /** Matched by order: browsers count output times on from the first, straight through gaps. */
  private owed: Frame[] = [];

  constructor(private readonly output: Output<Frame>) {}

  decode(frame: Frame): void {
    if (this.owed.length > MAX_OWED) this.close();
    const decoder = this.decoder?.state === 'configured' ? this.decoder : this.open();
    this.owed.push(frame);
    const { startTimeUs: timestamp, data } = frame;
    decoder.decode(new EncodedAudioChunk({ type: 'key', timestamp, data }));
  }

  close(): void {
    if (this.decoder?.state === 'configured') this.decoder.close();
  }

  private open(): AudioDecoder {
    this.owed = [];
    // An error closes the decoder, and the next frame opens another.
    this.decoder = new AudioDecoder({ output: (data) => this.receive(data), error: () => {} });
    this.decoder.configure(CONFIG);
    return this.decoder;
  }

  private receive(data: AudioData): void {
    const samples = [0, data.numberOfChannels - 1].map((planeIndex) => {
      const plane = new Float32Array(data.numberOfFrames);
      data.copyTo(plane, { planeIndex, format: 'f32-planar' });
      return plane;
    });
    data.close();
    const frame = this.owed.shift();
    if (frame) this.output(frame, samples);
  }
}

const BATCH_FRAMES = 6;
/** Each frame overlaps the one before, and some decoders drop a file's first 2112 samples. */
const RUN_UP_FRAMES = 3;

/** For browsers without `AudioDecoder` or its AAC: decodes short overlapping ADTS files. */
class BatchDecoder<Frame extends CodedSound> implements AacDecoder<Frame> {
  readonly delayMs = (BATCH_FRAMES * FRAME_US) / 1000 + 30;
  private readonly context = new OfflineAudioContext(2, 1, SAMPLE_RATE);
  private frames: Frame[] = [];
  private turn = Promise.resolve();
  private closed = false;

  constructor(private readonly output: Output<Frame>) {}

  decode(frame: Frame): void {
    if (this.frames.push(frame) < RUN_UP_FRAMES + BATCH_FRAMES) return;
    const { frames } = this;
    this.frames = frames.slice(-RUN_UP_FRAMES);
    const file = Uint8Array.from(frames.flatMap(({ data }) => [...adtsHeader(data), ...data]));
    // A batch that fails is a moment's silence.
    const decoded = this.context.decodeAudioData(file.buffer).catch(() => undefined);
    this.turn = this.turn.then(async () =>
      this.handOut(frames.slice(RUN_UP_FRAMES), await decoded),
    );
  }

  close(): void {
    this.closed = true;
  }

  private handOut(frames: readonly Frame[], sound?: AudioBuffer): void {
    if (!sound || this.closed) return;
    const channels = [0, sound.numberOfChannels - 1].map((index) => sound.getChannelData(index));
    for (const [index, frame] of frames.entries()) {
      // Counted from the end, which no decoder trims.
      const start = sound.length - (frames.length - index) * FRAME_SAMPLES;
      if (start < 0) continue;
      this.output(
        frame,
        channels.map((channel) => channel.slice(start, start + FRAME_SAMPLES)),
      );
    }
  }
}

/** AAC-LC, 48 kHz, stereo, no checksum. */
function adtsHeader({ length }: Uint8Array): number[] {
  const bytes = length + 7;
  return [
    0xff,
    0xf1,
    0x4c,
    0x80 | (bytes >> 11),
    (bytes >> 3) & 255,
    ((bytes & 7) << 5) | 31,
    0xfc,
  ];
}
