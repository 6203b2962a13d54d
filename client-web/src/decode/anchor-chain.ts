import { buildLeadIn, leadInAccessUnit, leadInHash } from '../lead-in';
import { joinBytes } from '../model/bytes';
import type { Vec2 } from '../model/camera';
import type { Catalog } from '../model/catalog';
import type { YuvPicture } from '../model/picture';
import type { Dependency } from '../model/recipe';
import type { Anchor } from './group-store';
import type { Chunk, PictureDecoder } from './h264-decoder';
import { packedPicture } from './packed-picture';
import type { Counters } from './protocol';

export type DecoderMaker = (size: Vec2) => PictureDecoder;

/** This browser's lead-in is not the server's, so nothing can be predicted from it. */
export class LeadInMismatchError extends Error {}

/** How a track's group starts: with its lead-in, if it has one, and its anchor. */
export interface Opening {
  readonly leadIn?: Chunk;
  readonly anchor: Chunk;
}

/** Builds lead-ins and decodes the anchors that they are made from, each once and on demand. */
export class AnchorChain {
  private readonly openings = new WeakMap<Anchor, Promise<Opening>>();
  private readonly pictures = new WeakMap<Anchor, Promise<YuvPicture>>();
  private readonly decoders = new Map<string, PictureDecoder>();
  private closed = false;

  constructor(
    private readonly catalog: Catalog,
    private readonly makeDecoder: DecoderMaker,
    private readonly counters: Counters,
  ) {}

  openingOf(anchor: Anchor): Promise<Opening> {
    return once(this.openings, anchor, () => this.open(anchor));
  }

  close(): void {
    this.closed = true;
    for (const decoder of this.decoders.values()) decoder.close();
  }

  private async open(anchor: Anchor): Promise<Opening> {
    const { track, parameterSets, recipe, accessUnit } = anchor;
    if (recipe.method === 'none') {
      return { anchor: { accessUnit: joinBytes(parameterSets, accessUnit), isKey: true } };
    }
    const sources = await Promise.all(
      anchor.sources.map((source) => once(this.pictures, source, () => this.decode(source))),
    );
    const anchorOf = ({ view, kind, group }: Dependency) =>
      sources[
        recipe.dependencies.findIndex(
          (other) => other.view === view && other.kind === kind && other.group === group,
        )
      ];
    const leadIn = buildLeadIn(this.catalog, track, recipe, anchorOf);
    this.counters.leadInsChecked++;
    if (leadInHash(leadIn) !== recipe.hash) {
      this.counters.leadInMismatches++;
      throw new LeadInMismatchError('a lead-in differs from the server’s');
    }
    return {
      leadIn: { accessUnit: leadInAccessUnit(parameterSets, leadIn), isKey: true },
      anchor: { accessUnit, isKey: false },
    };
  }

  private async decode(anchor: Anchor): Promise<YuvPicture> {
    const opening = await this.openingOf(anchor);
    if (this.closed) throw new Error('the epoch has ended');
    const { kind, size } = this.catalog.tracks[anchor.track];
    const shape = `${kind} ${size.join('x')}`;
    const decoder = this.decoders.get(shape) ?? this.makeDecoder(size);
    this.decoders.set(shape, decoder);
    const picture = packedPicture(size);
    if (opening.leadIn) decoder.skip(opening.leadIn);
    await decoder.read(opening.anchor, picture);
    return picture;
  }
}

/** A failure is forgotten, or one mishap with a plate would spoil every group that uses it. */
function once<T>(made: WeakMap<Anchor, Promise<T>>, anchor: Anchor, make: () => Promise<T>) {
  let result = made.get(anchor);
  if (!result) {
    result = make();
    made.set(anchor, result);
    result.catch(() => made.delete(anchor));
  }
  return result;
}
