import { vi } from 'vitest';
import { BufferPool } from '../../src/decode/buffer-pool';
import type { Chunk, PictureDecoder } from '../../src/decode/h264-decoder';
import { Playout } from '../../src/decode/playout';
import { PlayoutClock } from '../../src/decode/playout-clock';
import { zeroCounters, type DecodedInstant } from '../../src/decode/protocol';
import type { YuvPicture } from '../../src/model/picture';
import type { Recipe } from '../../src/model/recipe';
import type { Trouble } from '../../src/model/trouble';
import type { CodedInstant } from '../../src/net/records';
import { arcOf } from '../support/rigs';

export const catalog = arcOf([0, 5, 10, 15]);
const FRAME_MS = 1000 / catalog.fps;
const NO_LEAD_IN: Recipe = {
  method: 'none',
  hash: 0,
  dependencies: [],
  parameters: new Uint8Array(),
};

/** A picture's one byte is its step from the one before, so a missed reference shows in the sum. */
class SummingDecoder implements PictureDecoder {
  isOpen = false;
  private sum = 0;
  private owedMs = 0;

  constructor(private readonly bench: Bench) {
    bench.openDecoders.add(this);
  }

  skip({ accessUnit, isKey }: Chunk): void {
    this.isOpen ||= isKey;
    this.sum = (isKey ? 0 : this.sum) + accessUnit[0];
    this.owedMs += this.bench.decodeMs;
  }

  async read(chunk: Chunk, into: YuvPicture): Promise<void> {
    this.skip(chunk);
    await new Promise((resolve) => setTimeout(resolve, this.owedMs));
    this.owedMs = 0;
    const failure = this.bench.failureAt(this.sum);
    if (failure) this.isOpen = false;
    if (!this.isOpen) throw failure ?? new Error('closed');
    into.y.data.fill(this.sum);
  }

  close(): void {
    this.isOpen = false;
    this.bench.openDecoders.delete(this);
  }
}

/** Every sample decodes to the frame's number; depth comes at even frames only. */
export function codedInstant(frame: number, views: readonly string[]): CodedInstant {
  const codingIndex = frame % catalog.groupLength;
  const group = Math.floor(frame / catalog.groupLength);
  const header =
    codingIndex === 0 ? { parameterSets: new Uint8Array(), recipe: NO_LEAD_IN } : undefined;
  const pictures = catalog.tracks.flatMap(({ view, kind }, track) => {
    const step = kind === 'depth' ? 2 : 1;
    const isSent = views.includes(view) && frame % step === 0;
    return isSent ? [{ track, header, accessUnit: Uint8Array.of(header ? frame : step) }] : [];
  });
  const times = { captureTimeUs: frame * FRAME_MS * 1000, arrivalTimeUs: 0 };
  const stamp = {
    epoch: 0,
    group,
    codingIndex,
    displayIndex: codingIndex,
    frame,
    ...times,
    plateGroup: group % 8 === 0,
  };
  return { stamp, pictures };
}

/** A playout on a fake clock, fed as the wire format promises. */
export class Bench {
  decodeMs = 1;
  failureAt: (frame: number) => Error | undefined = () => undefined;
  hasRoom = true;
  multiviewFailures = 0;
  selection: readonly string[] = [];
  /** The next that the server will send. */
  frame = 0;
  readonly counters = zeroCounters();
  readonly troubles: Trouble[] = [];
  readonly delivered: (DecodedInstant & { framesBehind: number })[] = [];
  readonly openDecoders = new Set<PictureDecoder>();
  private readonly sent = new Set<string>();
  readonly playout = new Playout(catalog, {
    makeDecoder: () => new SummingDecoder(this),
    pool: new BufferPool(),
    counters: this.counters,
    clock: new PlayoutClock(),
    multiviewFailed: () => this.multiviewFailures++,
    hasRoom: () => this.hasRoom,
    deliver: (instant) =>
      this.delivered.push({ ...instant, framesBehind: this.frame - 1 - instant.stamp.frame }),
    select: (views) => (this.selection = views),
    trouble: (trouble) => this.troubles.push(trouble),
  });

  get frames(): number[] {
    return [...new Set(this.delivered.map(({ stamp }) => stamp.frame))];
  }

  async run(frames: number): Promise<void> {
    for (let left = frames; left > 0; left--) {
      const message: CodedInstant[] = [];
      for (
        let frame = this.frame - (this.frame % catalog.groupLength);
        frame <= this.frame;
        frame++
      ) {
        const views = this.selection.filter((view) => !this.sent.has(`${view} ${frame}`));
        for (const view of views) this.sent.add(`${view} ${frame}`);
        message.push(codedInstant(frame, views));
      }
      this.frame++;
      this.playout.receive(message);
      await vi.advanceTimersByTimeAsync(FRAME_MS);
    }
  }
}
