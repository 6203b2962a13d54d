// The twin of Java's LeadInBuilder.
import type { Catalog, TrackKind, View } from '../model/catalog';
import type { YuvPicture } from '../model/picture';
import type { Dependency, Recipe } from '../model/recipe';
import { CodedDepth } from './coded-depth';
import { warpColour } from './colour-warp';
import { compose, copyAsLeadIn } from './compose';
import { warpDepth } from './depth-warp';
import { guessHoles } from './hole-fill';
import { readWarpParameters } from './warp-parameters';

/**
 * Follows any recipe but `none`. Among its dependencies, the track's own anchor is the plate, and
 * the other views are the references, nearest first.
 */
export function buildLeadIn(
  catalog: Catalog,
  trackIndex: number,
  { method, dependencies, parameters }: Recipe,
  anchorOf: (dependency: Dependency) => YuvPicture,
): YuvPicture {
  if (dependencies.length === 0) throw new Error('A lead-in needs an anchor to be built from.');
  if (method === 'plate' || method === 'disparity') return copyAsLeadIn(anchorOf(dependencies[0]));

  const track = catalog.tracks[trackIndex];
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
  const warped =
    track.kind === 'depth'
      ? warpDepth(catalog, view, references[0].view, references[0].depth)
      : warpColour(catalog, view, depthOf(track.view), references, warp.warpedBlocks);
  const plate = find(track.view, track.kind);
  if (!plate && track.kind === 'colour')
    guessHoles(warped, new CodedDepth(depthOf(track.view), track.size, catalog.depthRange));
  return compose(warped, warp, plate && anchorOf(plate));
}

function viewNamed(catalog: Catalog, name: string): View {
  const view = catalog.views.find((candidate) => candidate.name === name);
  if (!view) throw new Error(`The catalog has no view ${name}.`);
  return view;
}
