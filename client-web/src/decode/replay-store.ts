import { MULTIVIEW, trackIndex, type Catalog, type TrackKind } from '../model/catalog';
import type { CodedSound, Stamp } from '../net/records';
import type { Fetch, Parcel } from '../net/replay-socket';
import { addPicture, type GroupTracks, type ViewGroup } from './group-store';

export interface ReplayGroup {
  readonly number: number;
  readonly catalog: Catalog;
  /** It stands for the frames from here to `last`, those of a hole before it included. */
  readonly from: number;
  readonly last: number;
  /** In coding order, which need not be that of their frames. */
  readonly stamps: readonly Stamp[];
  readonly sounds: readonly CodedSound[];
  /** The views that it has as far as `last`. */
  readonly views: ReadonlySet<string>;
  /** The earlier group that its anchors are predicted from. */
  readonly plateGroup?: number;
}

export interface Moment {
  readonly group: ReplayGroup;
  readonly stamp: Stamp;
}

/** On either side of the playhead. */
const KEPT_SECONDS = 6;

/** The coded groups around a replay's playhead, all in one rendition. */
export class ReplayStore {
  private readonly groups = new Map<number, ReplayGroup>();
  private readonly tracks = new Map<number, GroupTracks>();

  constructor(readonly rendition: string) {}

  get all(): ReplayGroup[] {
    return [...this.groups.values()].sort((a, b) => a.number - b.number);
  }

  /** Takes the answer to a fetch of `frame`. */
  add(parcels: readonly Parcel[], frame: number): void {
    // The server may have deleted a group since it sent some of its views.
    const before = this.groupAt(frame);
    if (before && before.number !== parcels.at(0)?.group) this.groups.delete(before.number);
    let from = frame;
    for (const parcel of parcels) from = this.addParcel(parcel, from).last + 1;
  }

  groupAt(frame: number): ReplayGroup | undefined {
    return [...this.groups.values()].find(({ from, last }) => from <= frame && frame <= last);
  }

  /** The frame itself or, if it was dropped, the one before it; after a hole, the next. */
  at(frame: number): Moment | undefined {
    const group = this.groupAt(frame);
    if (!group) return undefined;
    const shown = inDisplayOrder(group);
    return { group, stamp: shown.findLast((stamp) => stamp.frame <= frame) ?? shown[0] };
  }

  after(frame: number): Moment | undefined {
    const group = this.groupAt(frame + 1);
    const stamp = group && inDisplayOrder(group).find((later) => later.frame > frame);
    return stamp && { group, stamp };
  }

  viewOf({ number, catalog, views }: ReplayGroup, view: string): ViewGroup | undefined {
    const { rendition } = this;
    const track = (kind: TrackKind) =>
      this.tracks.get(number)?.get(trackIndex(catalog, rendition, view, kind))?.[0];
    const [colour, depth] = [track('colour'), track('depth')];
    return views.has(view) && colour && depth ? { rendition, colour, depth } : undefined;
  }

  /** The anchors that the server need not send again for a fetch of this frame. */
  heldNear(frame: number): Fetch['held'] {
    const near = [frame - 1, frame].flatMap((each) => this.groupAt(each) ?? []);
    const numbers = new Set(
      near.flatMap(({ number, plateGroup }) => [number, plateGroup ?? number]),
    );
    return [...numbers].map((group) => ({
      group,
      tracks: [...(this.tracks.get(group)?.keys() ?? [])],
    }));
  }

  /** Never while a fetch is under way, whose answer relies on what is held. */
  forgetFarFrom(frame: number): void {
    for (const { number, catalog, from, last } of this.groups.values()) {
      const kept = KEPT_SECONDS * catalog.fps + catalog.groupLength;
      if (last < frame - kept || from > frame + kept) this.groups.delete(number);
    }
    const used = new Set(this.all.flatMap(({ number, plateGroup }) => [number, plateGroup]));
    for (const number of this.tracks.keys()) if (!used.has(number)) this.tracks.delete(number);
  }

  private addParcel(parcel: Parcel, from: number): ReplayGroup {
    const { group: number, instants, sounds } = parcel;
    const before = this.groups.get(number);
    const catalog = this.all.find((group) => group.catalog.epoch === parcel.catalog.epoch)?.catalog;
    const stamps = instants.map(({ stamp }) => stamp).filter(({ group }) => group === number);
    // A group that is still being recorded grows, and its other views then fall short.
    const stillWhole = before?.stamps.length === stamps.length ? before.views : [];
    let plateGroup = before?.plateGroup;
    for (const { stamp, pictures } of instants) {
      const tracks: GroupTracks = this.tracks.get(stamp.group) ?? (new Map() as GroupTracks);
      this.tracks.set(stamp.group, tracks);
      for (const picture of pictures) {
        // Transcoded a second time, a track need not be the same bytes.
        if (picture.header && this.rendition !== MULTIVIEW) tracks.delete(picture.track);
        addPicture(parcel.catalog, this.tracks, tracks, stamp, picture);
        const older = picture.header?.recipe.dependencies.find(({ group }) => group !== number);
        plateGroup ??= older?.group;
      }
    }
    const group = {
      number,
      catalog: catalog ?? parcel.catalog,
      from: Math.min(from, before?.from ?? from, ...stamps.map(({ frame }) => frame)),
      last: Math.max(...stamps.map(({ frame }) => frame)),
      stamps,
      sounds,
      views: new Set([...stillWhole, ...parcel.views]),
      plateGroup,
    };
    this.groups.set(number, group);
    return group;
  }
}

function inDisplayOrder({ stamps }: ReplayGroup): Stamp[] {
  return stamps.toSorted((a, b) => a.frame - b.frame);
}
