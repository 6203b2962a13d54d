import type { Track } from '../model/catalog';
import type { AnchorChain, DecoderMaker } from './anchor-chain';
import type { BufferPool } from './buffer-pool';
import type { TrackGroup, ViewGroup } from './group-store';
import { packedBytes, packedPicture } from '../model/packed-picture';
import type { DecodedView } from './protocol';
import { TrackDecoder } from './track-decoder';

/** One view's colour and depth, moved together. It takes one `seek` at a time. */
export class ViewDecoder {
  /** Whether it has reached the playhead once, so that waiting for it holds nobody up for long. */
  inStep = false;
  busy = false;
  private closed = false;
  private open?: { rendition: string; colour: TrackDecoder; depth: TrackDecoder };

  constructor(
    readonly name: string,
    private readonly tracks: readonly Track[],
    private readonly makeDecoder: DecoderMaker,
    private readonly chain: AnchorChain,
  ) {}

  async seek(group: ViewGroup, codingIndex: number): Promise<void> {
    const { colour, depth } = this.decodersFor(group);
    this.busy = true;
    const results = await Promise.allSettled([
      colour.seek(group.colour, codingIndex),
      depth.seek(group.depth, codingIndex),
    ]);
    this.busy = false;
    if (this.closed) this.close();
    const failure = results.find((result) => result.status === 'rejected');
    this.inStep = !failure;
    if (failure) throw failure.reason;
  }

  /** A copy of where it stands, in buffers that may be given away. */
  copy(pool: BufferPool): DecodedView {
    if (!this.open) throw new Error('nothing has been decoded yet');
    const { size, picture } = this.open.colour;
    const colour = packedPicture(size, pool.take(packedBytes(size)));
    for (const plane of ['y', 'u', 'v'] as const) colour[plane].data.set(picture[plane].data);
    const codes = this.open.depth.picture.y;
    const data = new Uint8Array(pool.take(codes.data.length));
    data.set(codes.data);
    return { name: this.name, rendition: this.open.rendition, colour, depth: { ...codes, data } };
  }

  /** Lets a running `seek` end first, which would otherwise count its group as broken. */
  close(): void {
    this.closed = true;
    if (!this.busy) this.closeDecoders();
  }

  private decodersFor({ rendition, colour, depth }: ViewGroup) {
    if (this.open?.rendition === rendition) return this.open;
    this.closeDecoders();
    const decoderOf = ({ anchor }: TrackGroup) =>
      new TrackDecoder(this.tracks[anchor.track].size, this.makeDecoder, this.chain);
    this.open = { rendition, colour: decoderOf(colour), depth: decoderOf(depth) };
    return this.open;
  }

  private closeDecoders(): void {
    this.open?.colour.close();
    this.open?.depth.close();
  }
}
