import type { Pilot } from '../controls/pilot';
import type { DecodedView } from '../decode/protocol';
import type { CameraFile } from '../model/camera';

/** What to draw, and from what. */
export interface Shot<View = DecodedView> {
  readonly camera: CameraFile;
  readonly views: readonly View[];
  /** The view to keep receiving until one that the viewpoint needs has come. */
  readonly standIn?: string;
}

/**
 * The viewer's camera, from the best views at hand. Where none is near enough for that, the camera
 * shown before or a view's own, so that the picture keeps moving.
 */
export function shotFor<View extends { readonly name: string }>(
  { camera, region, isPinned }: Pick<Pilot, 'camera' | 'region' | 'isPinned'>,
  needed: readonly string[],
  atHand: readonly View[],
  before?: CameraFile,
): Shot<View> {
  const held = region.catalog.views.filter(({ name }) => atHand.some((view) => view.name === name));
  const near = (to: CameraFile) =>
    atHand.filter(({ name }) =>
      held.some((view) => view.name === name && region.canInterpolate(view.camera, to)),
    );
  const best = atHand.filter(({ name }) => needed.includes(name));
  const nearest = region.nearestView(camera, held);
  const standIn = best.length === 0 ? nearest.name : undefined;

  const usable = near(camera);
  if (usable.length > 0 || (isPinned && best.length > 0)) {
    const views = best.length === needed.length ? best : [...new Set([...best, ...usable])];
    return { camera, views, standIn };
  }
  // With a needed view at hand and still too far, the camera that stood here is down.
  const stays = before && standIn && near(before).length > 0;
  const substitute = stays ? before : nearest.camera;
  return { camera: substitute, views: near(substitute), standIn };
}
