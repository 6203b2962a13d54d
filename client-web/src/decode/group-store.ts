import { trackIndex, type Catalog, type TrackKind } from '../model/catalog';
import type { Recipe } from '../model/recipe';
import { FormatError } from '../net/fields';
import type { CodedInstant, CodedPicture, Stamp } from '../net/records';

export interface Anchor {
  readonly track: number;
  readonly parameterSets: Uint8Array;
  readonly recipe: Recipe;
  readonly accessUnit: Uint8Array;
  /** The anchors that the recipe names, in its order. They live as long as this one does. */
  readonly sources: readonly Anchor[];
}

/** What has arrived of one track's group. */
export interface TrackGroup {
  readonly anchor: Anchor;
  /** In coding order, the anchor's first. */
  readonly pictures: { readonly codingIndex: number; readonly accessUnit: Uint8Array }[];
  /** Set when decoding fails, so that it is not tried again. */
  broken: boolean;
}

export interface Instant {
  readonly stamp: Stamp;
  /** Of the instant's group, by track index. */
  readonly tracks: ReadonlyMap<number, TrackGroup>;
}

export interface ViewGroup {
  readonly colour: TrackGroup;
  readonly depth: TrackGroup;
}

export type Position = Pick<Stamp, 'group' | 'codingIndex'>;

/** Negative where `a` comes before `b`. */
export function compare(a: Position, b: Position): number {
  return a.group - b.group || a.codingIndex - b.codingIndex;
}

/** Well over what the jitter buffer can hold back. */
const KEPT_SECONDS = 1.5;

/** The coded pictures of one epoch: the last moments, and the latest plate group. */
export class GroupStore {
  /** What may be shown, oldest first. */
  readonly timeline: Instant[] = [];
  private readonly groups = new Map<number, Map<number, TrackGroup>>();
  private plateGroup = -1;

  constructor(
    readonly catalog: Catalog,
    private readonly rendition: string,
  ) {}

  /** Takes one message's instants, and gives the last of them if it is the newest yet. */
  add(message: readonly CodedInstant[]): Instant | undefined {
    const before = this.timeline.at(-1);
    const instants = message.filter(
      ({ stamp, pictures }) => stamp.epoch === this.catalog.epoch && pictures.length > 0,
    );
    for (const { stamp, pictures } of instants) {
      const tracks = this.groups.get(stamp.group) ?? new Map<number, TrackGroup>();
      this.groups.set(stamp.group, tracks);
      if (stamp.plateGroup) this.plateGroup = Math.max(this.plateGroup, stamp.group);
      for (const picture of pictures) this.addPicture(tracks, stamp, picture);
      // Plates come in front of the group that needs them, and are too old to show.
      const isPlate = stamp.group !== instants.at(-1)?.stamp.group;
      const last = this.timeline.at(-1);
      if (!isPlate && (!last || compare(stamp, last.stamp) > 0)) {
        this.timeline.push({ stamp, tracks });
      }
    }
    const newest = this.timeline.at(-1);
    if (!newest || newest === before) return undefined;
    this.forgetOld(newest.stamp.group);
    return newest;
  }

  /** The view's two tracks, if they can be decoded as far as the instant. */
  viewAt(instant: Instant, view: string): ViewGroup | undefined {
    const track = (kind: TrackKind) =>
      instant.tracks.get(trackIndex(this.catalog, this.rendition, view, kind));
    const [colour, depth] = [track('colour'), track('depth')];
    if (!colour || !depth || colour.broken || depth.broken) return undefined;
    return colour.pictures.length > instant.stamp.codingIndex ? { colour, depth } : undefined;
  }

  private addPicture(tracks: Map<number, TrackGroup>, stamp: Stamp, picture: CodedPicture): void {
    const { track, header, accessUnit } = picture;
    const { codingIndex } = stamp;
    if (track >= this.catalog.tracks.length || codingIndex >= this.catalog.groupLength) {
      throw new FormatError(`the catalog has no room for picture ${codingIndex} of track ${track}`);
    }
    if (header && codingIndex === 0 && !tracks.has(track)) {
      const sources = this.sourcesOf(header.recipe);
      if (!sources) return;
      const anchor = { track, ...header, accessUnit, sources };
      tracks.set(track, { anchor, pictures: [], broken: false });
    }
    const pictures = tracks.get(track)?.pictures;
    const step = codingIndex - (pictures?.at(-1)?.codingIndex ?? -1);
    const mayHold = this.catalog.tracks[track].kind === 'depth';
    if (step === 1 || (step > 1 && mayHold)) pictures?.push({ codingIndex, accessUnit });
  }

  private sourcesOf(recipe: Recipe): Anchor[] | undefined {
    const sources = recipe.dependencies.map(({ view, kind, group }) => {
      return this.groups.get(group)?.get(trackIndex(this.catalog, this.rendition, view, kind));
    });
    return sources.every((source) => source !== undefined)
      ? sources.map(({ anchor }) => anchor)
      : undefined;
  }

  private forgetOld(newestGroup: number): void {
    const { fps, groupLength } = this.catalog;
    const oldest = newestGroup - Math.ceil((KEPT_SECONDS * fps) / groupLength);
    for (const group of this.groups.keys()) {
      if (group < oldest && group !== this.plateGroup) this.groups.delete(group);
    }
    const firstKept = this.timeline.findIndex(({ stamp }) => stamp.group >= oldest);
    this.timeline.splice(0, firstKept);
  }
}
