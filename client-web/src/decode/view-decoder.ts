import type { Vec2 } from '../model/camera';
import type { AnchorChain, DecoderMaker } from './anchor-chain';
import type { BufferPool } from './buffer-pool';
import type { ViewGroup } from './group-store';
import { packedBytes, packedPicture } from './packed-picture';
import type { DecodedView } from './protocol';
import { TrackDecoder } from './track-decoder';

/** One view's colour and depth, moved together. It takes one `seek` at a time. */
export class ViewDecoder {
  /** Whether it has reached the playhead once, so that waiting for it holds nobody up for long. */
  inStep = false;
  busy = false;
  private closed = false;
  private readonly colour: TrackDecoder;
  private readonly depth: TrackDecoder;

  constructor(
    readonly name: string,
    private readonly colourSize: Vec2,
    depthSize: Vec2,
    makeDecoder: DecoderMaker,
    chain: AnchorChain,
  ) {
    this.colour = new TrackDecoder(colourSize, makeDecoder, chain);
    this.depth = new TrackDecoder(depthSize, makeDecoder, chain);
  }

  async seek(group: ViewGroup, codingIndex: number): Promise<void> {
    this.busy = true;
    const results = await Promise.allSettled([
      this.colour.seek(group.colour, codingIndex),
      this.depth.seek(group.depth, codingIndex),
    ]);
    this.busy = false;
    if (this.closed) this.close();
    const failure = results.find((result) => result.status === 'rejected');
    this.inStep = !failure;
    if (failure) throw failure.reason;
  }

  /** A copy of where it stands, in buffers that may be given away. */
  copy(pool: BufferPool): DecodedView {
    const colour = packedPicture(this.colourSize, pool.take(packedBytes(this.colourSize)));
    for (const plane of ['y', 'u', 'v'] as const) {
      colour[plane].data.set(this.colour.picture[plane].data);
    }
    const codes = this.depth.picture.y;
    const data = new Uint8Array(pool.take(codes.data.length));
    data.set(codes.data);
    return { name: this.name, colour, depth: { ...codes, data } };
  }

  /** Lets a running `seek` end first, which would otherwise count its group as broken. */
  close(): void {
    this.closed = true;
    if (this.busy) return;
    this.colour.close();
    this.depth.close();
  }
}
