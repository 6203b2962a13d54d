import { HALF, MULTIVIEW, PLAIN, trackIndex, type Catalog, type TrackKind } from '../model/catalog';
import type { Recipe } from '../model/recipe';
import { FormatError } from '../net/fields';
import type { CodedInstant, CodedPicture, Stamp } from '../net/records';

export interface Anchor {
  readonly track: number;
  readonly group: number;
  readonly parameterSets: Uint8Array;
  readonly recipe: Recipe;
  readonly accessUnit: Uint8Array;
  /** The anchors that the recipe names, in its order. They live as long as this one does. */
  readonly sources: readonly Anchor[];
}

/** What has arrived of one track's group from an anchor on. */
export interface TrackGroup {
  readonly anchor: Anchor;
  /** In coding order, the anchor's first. */
  readonly pictures: { readonly codingIndex: number; readonly accessUnit: Uint8Array }[];
  /** Set when decoding fails, so that it is not tried again. */
  broken: boolean;
}

/** By track index. A track that is coded on demand may start anew within a group. */
export type GroupTracks = Map<number, TrackGroup[]>;

export interface Instant {
  readonly stamp: Stamp;
  readonly tracks: GroupTracks;
}

export interface ViewGroup {
  readonly rendition: string;
  readonly colour: TrackGroup;
  readonly depth: TrackGroup;
}

export type Position = Pick<Stamp, 'group' | 'codingIndex'>;

/** Negative where `a` comes before `b`. */
export function compare(a: Position, b: Position): number {
  return a.group - b.group || a.codingIndex - b.codingIndex;
}

const startOf = ({ pictures }: TrackGroup) => pictures[0].codingIndex;
const endOf = ({ pictures }: TrackGroup) => pictures[pictures.length - 1].codingIndex;

/** Well over what the jitter buffer can hold back. */
const KEPT_SECONDS = 1.5;

/** How many groups before the newest may still be shown. */
export function keptGroups({ fps, groupLength }: Catalog): number {
  return Math.ceil((KEPT_SECONDS * fps) / groupLength);
}

/** The coded pictures of one epoch: the last moments, and the latest plate group. */
export class GroupStore {
  /** What may be shown, oldest first. */
  readonly timeline: Instant[] = [];
  private readonly groups = new Map<number, GroupTracks>();
  private plateGroup = -1;
  private renditions = [MULTIVIEW, PLAIN, HALF];

  constructor(readonly catalog: Catalog) {}

  /** For a browser that cannot build exact lead-ins. */
  ignoreMultiview(): void {
    this.renditions = [PLAIN, HALF];
  }

  /** Takes one message's instants, and gives the last of them if it is the newest yet. */
  add(message: readonly CodedInstant[]): Instant | undefined {
    const before = this.timeline.at(-1);
    const instants = message.filter(
      ({ stamp, pictures }) => stamp.epoch === this.catalog.epoch && pictures.length > 0,
    );
    for (const { stamp, pictures } of instants) {
      const tracks = this.groups.get(stamp.group) ?? new Map<number, TrackGroup[]>();
      this.groups.set(stamp.group, tracks);
      if (stamp.plateGroup) this.plateGroup = Math.max(this.plateGroup, stamp.group);
      for (const picture of pictures) addPicture(this.catalog, this.groups, tracks, stamp, picture);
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

  /** The view's two tracks, in the best rendition that can be decoded as far as the instant. */
  viewAt({ stamp: { codingIndex }, tracks }: Instant, view: string): ViewGroup | undefined {
    for (const rendition of this.renditions) {
      const track = (kind: TrackKind) =>
        tracks
          .get(trackIndex(this.catalog, rendition, view, kind))
          ?.findLast((group) => startOf(group) <= codingIndex);
      const [colour, depth] = [track('colour'), track('depth')];
      if (!colour || !depth || colour.broken || depth.broken) continue;
      if (endOf(colour) >= codingIndex) return { rendition, colour, depth };
    }
    return undefined;
  }

  private forgetOld(newestGroup: number): void {
    const oldest = newestGroup - keptGroups(this.catalog);
    for (const group of this.groups.keys()) {
      if (group < oldest && group !== this.plateGroup) this.groups.delete(group);
    }
    const firstKept = this.timeline.findIndex(({ stamp }) => stamp.group >= oldest);
    this.timeline.splice(0, firstKept);
  }
}

/** Adds a picture to its group's `tracks`, unless it is there already or cannot be decoded. */
export function addPicture(
  catalog: Catalog,
  groups: ReadonlyMap<number, GroupTracks>,
  tracks: GroupTracks,
  { group, codingIndex }: Stamp,
  picture: CodedPicture,
): void {
  const { track, header, accessUnit } = picture;
  if (track >= catalog.tracks.length || codingIndex >= catalog.groupLength) {
    throw new FormatError(`the catalog has no room for picture ${codingIndex} of track ${track}`);
  }
  const { rendition, kind } = catalog.tracks[track];
  const earlier = tracks.get(track) ?? [];
  const latest = earlier.at(-1);
  if (header && (!latest || codingIndex > startOf(latest))) {
    const sources = sourcesOf(catalog, groups, header.recipe, rendition);
    if (!sources) return;
    const anchor = { track, group, ...header, accessUnit, sources };
    const pictures = [{ codingIndex, accessUnit }];
    tracks.set(track, [...earlier, { anchor, pictures, broken: false }]);
  } else if (latest) {
    const step = codingIndex - endOf(latest);
    const follows = step === 1 || (step > 1 && kind === 'depth');
    if (follows) latest.pictures.push({ codingIndex, accessUnit });
  }
}

function sourcesOf(
  catalog: Catalog,
  groups: ReadonlyMap<number, GroupTracks>,
  recipe: Recipe,
  rendition: string,
): Anchor[] | undefined {
  const sources = recipe.dependencies.map(({ view, kind, group }) => {
    return groups.get(group)?.get(trackIndex(catalog, rendition, view, kind));
  });
  return sources.every((source) => source !== undefined)
    ? sources.map(([{ anchor }]) => anchor)
    : undefined;
}
