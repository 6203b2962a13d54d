// The twin of Java's LeadInBuilder.
import type { Vec2 } from '../model/camera';
import type { Catalog, Track, TrackKind, View } from '../model/catalog';
import { packedPicture } from '../model/packed-picture';
import type { YuvPicture } from '../model/picture';
import type { Dependency, Recipe } from '../model/recipe';
import { CodedDepth } from './coded-depth';
import { warpColour } from './colour-warp';
import { composeDepth, copyAsLeadIn } from './compose';
import { warpDepth } from './depth-warp';
import { guessHoles } from './hole-fill';
import { readWarpParameters } from './warp-parameters';

/** Follows the recipes of one catalog, in memory for each size that it uses again and again. */
export class LeadInBuilder {
  private readonly rooms = new Map<string, Room>();

  constructor(private readonly catalog: Catalog) {}

  /**
   * The lead-in of any recipe but `none`. It holds until the next call. Among the recipe's
   * dependencies, the track's own anchor is the plate, and the other views are the references,
   * nearest first.
   */
  build(trackIndex: number, recipe: Recipe, anchorOf: AnchorOf): YuvPicture {
    const { method, dependencies } = recipe;
    if (dependencies.length === 0) throw new Error('A lead-in needs an anchor to be built from.');
    const track = this.catalog.tracks[trackIndex];
    const room = this.roomFor(track.size);
    if (method === 'plate' || method === 'disparity')
      copyAsLeadIn(anchorOf(dependencies[0]), room.leadIn);
    else warpAndCompose(this.catalog, track, recipe, anchorOf, room);
    return room.leadIn;
  }

  private roomFor(size: Vec2): Room {
    const room = this.rooms.get(size.join()) ?? {
      scratch: new Uint8Array(size[0] * size[1]),
      leadIn: packedPicture(size),
    };
    this.rooms.set(size.join(), room);
    return room;
  }
}

type AnchorOf = (dependency: Dependency) => YuvPicture;

interface Room {
  /** A byte for each luma sample: the warped depth, or the holes of the warped colour. */
  readonly scratch: Uint8Array;
  readonly leadIn: YuvPicture;
}

function warpAndCompose(
  catalog: Catalog,
  track: Track,
  { dependencies, parameters }: Recipe,
  anchorOf: AnchorOf,
  { scratch, leadIn }: Room,
): void {
  const find = (view: string, kind: TrackKind) =>
    dependencies.find((named) => named.view === view && named.kind === kind);
  const depthOf = (view: string) => {
    const dependency = find(view, 'depth');
    if (!dependency) throw new Error(`A warp needs the depth of ${view}.`);
    return anchorOf(dependency).y;
  };
  const references = dependencies
    .filter(({ view, kind }) => kind === track.kind && view !== track.view)
    .map((dependency) => ({
      view: viewNamed(catalog, dependency.view),
      colour: anchorOf(dependency),
      depth: depthOf(dependency.view),
    }));
  if (references.length === 0) throw new Error('A warp needs a reference.');

  const view = viewNamed(catalog, track.view);
  const warp = readWarpParameters(parameters, track.size);
  const plate = find(track.view, track.kind);
  // The plate stays in the other blocks, and in the warp's holes.
  if (plate) copyAsLeadIn(anchorOf(plate), leadIn);
  if (track.kind === 'depth') {
    warpDepth(catalog, view, references[0].view, references[0].depth, scratch);
    composeDepth(scratch, warp, leadIn);
  } else {
    const depth = new CodedDepth(depthOf(track.view), track.size, catalog.depthRange);
    warpColour(catalog, view, depth, references, warp, leadIn, scratch);
    if (!plate) guessHoles(leadIn, scratch, depth, warp.corrections);
  }
}

function viewNamed(catalog: Catalog, name: string): View {
  const view = catalog.views.find((candidate) => candidate.name === name);
  if (!view) throw new Error(`The catalog has no view ${name}.`);
  return view;
}
