import { LeadInBuilder, leadInAccessUnit, leadInHash } from '../lead-in';
import { joinBytes } from '../model/bytes';
import type { Vec2 } from '../model/camera';
import type { Catalog } from '../model/catalog';
import type { YuvPicture } from '../model/picture';
import type { Dependency } from '../model/recipe';
import { AnchorCache, type Allocate } from './anchor-cache';
import { keptGroups, type Anchor } from './group-store';
import type { Chunk, PictureDecoder } from './h264-decoder';
import { packedBytes, packedPicture } from '../model/packed-picture';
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
  private readonly openings = new AnchorCache<Opening>();
  private readonly pictures = new AnchorCache<YuvPicture>();
  private readonly builder: LeadInBuilder;
  private readonly decoders = new Map<string, PictureDecoder>();
  private latestGroup = 0;
  private plateGroup?: number;
  private closed = false;

  constructor(
    private readonly catalog: Catalog,
    private readonly makeDecoder: DecoderMaker,
    private readonly counters: Counters,
  ) {
    this.builder = new LeadInBuilder(catalog);
  }

  /** Its bytes are lent: they hold for the task in which they are given. */
  openingOf(anchor: Anchor): Promise<Opening> {
    this.latestGroup = anchor.group;
    this.plateGroup =
      anchor.sources.find(({ group }) => group !== anchor.group)?.group ?? this.plateGroup;
    const opening = this.openOnce(anchor);
    const tidy = () => setTimeout(() => this.forgetFar());
    opening.then(tidy, tidy);
    return opening;
  }

  close(): void {
    this.closed = true;
    for (const decoder of this.decoders.values()) decoder.close();
  }

  /** In a task of its own and while nothing is being made, so that nobody still reads what goes. */
  private forgetFar(): void {
    if (this.openings.isBusy || this.pictures.isBusy) return;
    const isNear = ({ group }: Anchor) =>
      group === this.plateGroup || Math.abs(group - this.latestGroup) <= keptGroups(this.catalog);
    this.openings.keepOnly(isNear);
    this.pictures.keepOnly(isNear);
  }

  private openOnce(anchor: Anchor): Promise<Opening> {
    return this.openings.once(anchor, (allocate) => this.open(anchor, allocate));
  }

  private async open(anchor: Anchor, allocate: Allocate): Promise<Opening> {
    const { track, parameterSets, recipe, accessUnit } = anchor;
    if (recipe.method === 'none') {
      return { anchor: { accessUnit: joinBytes(parameterSets, accessUnit), isKey: true } };
    }
    const sources = await Promise.all(
      anchor.sources.map((source) =>
        this.pictures.once(source, (allocate) => this.decode(source, allocate)),
      ),
    );
    const anchorOf = ({ view, kind, group }: Dependency) =>
      sources[
        recipe.dependencies.findIndex(
          (other) => other.view === view && other.kind === kind && other.group === group,
        )
      ];
    const leadIn = this.builder.build(track, recipe, anchorOf);
    this.counters.leadInsChecked++;
    if (leadInHash(leadIn) !== recipe.hash) {
      this.counters.leadInMismatches++;
      throw new LeadInMismatchError('a lead-in differs from the server’s');
    }
    return {
      leadIn: { accessUnit: leadInAccessUnit(parameterSets, leadIn, allocate), isKey: true },
      anchor: { accessUnit, isKey: false },
    };
  }

  private async decode(anchor: Anchor, allocate: Allocate): Promise<YuvPicture> {
    const opening = await this.openOnce(anchor);
    if (this.closed) throw new Error('the epoch has ended');
    const { kind, size } = this.catalog.tracks[anchor.track];
    const shape = `${kind} ${size.join('x')}`;
    const decoder = this.decoders.get(shape) ?? this.makeDecoder(size);
    this.decoders.set(shape, decoder);
    const picture = packedPicture(size, allocate(packedBytes(size)));
    if (opening.leadIn) decoder.skip(opening.leadIn);
    await decoder.read(opening.anchor, picture);
    return picture;
  }
}
