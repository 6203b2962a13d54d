import type { Vec2 } from '../model/camera';
import type { YuvPicture } from '../model/picture';
import type { AnchorChain, DecoderMaker } from './anchor-chain';
import type { TrackGroup } from './group-store';
import { DecoderLostError, type Chunk, type PictureDecoder } from './h264-decoder';
import { packedPicture } from '../model/packed-picture';

/** A cursor over one track, which copies out only the pictures that it stops at. */
export class TrackDecoder {
  /** Where the last `seek` stopped. */
  readonly picture: YuvPicture;
  private readonly decoder: PictureDecoder;
  private group?: TrackGroup;
  private decodedCount = 0;

  constructor(
    readonly size: Vec2,
    makeDecoder: DecoderMaker,
    private readonly chain: AnchorChain,
  ) {
    this.picture = packedPicture(size);
    this.decoder = makeDecoder(size);
  }

  /** Goes to the group's last picture at or before the index. A failure marks the group broken. */
  async seek(group: TrackGroup, codingIndex: number): Promise<void> {
    const count = group.pictures.findLastIndex((picture) => picture.codingIndex <= codingIndex) + 1;
    if (group === this.group && count === this.decodedCount) return;
    try {
      await this.decode(group, count).catch((error: unknown) => {
        if (!(error instanceof DecoderLostError)) throw error;
        return this.decode(group, count);
      });
    } catch (error) {
      group.broken = true;
      throw error;
    }
  }

  close(): void {
    this.decoder.close();
  }

  private async decode(group: TrackGroup, count: number): Promise<void> {
    const chunks = await this.chunksUpTo(group, count);
    this.group = undefined;
    for (const chunk of chunks.slice(0, -1)) this.decoder.skip(chunk);
    await this.decoder.read(chunks[chunks.length - 1], this.picture);
    this.group = group;
    this.decodedCount = count;
  }

  private async chunksUpTo(group: TrackGroup, count: number): Promise<Chunk[]> {
    const from = (start: number) =>
      group.pictures.slice(start, count).map(({ accessUnit }) => ({ accessUnit, isKey: false }));
    if (group === this.group && count > this.decodedCount && this.decoder.isOpen) {
      return from(this.decodedCount);
    }
    const { leadIn, anchor } = await this.chain.openingOf(group.anchor);
    return [...(leadIn ? [leadIn] : []), anchor, ...from(1)];
  }
}
