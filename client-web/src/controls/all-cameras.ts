import type { Catalog, View } from '../model/catalog';
import { distance, dot, minus } from '../model/vectors';
import { rightOf } from './poses';

/**
 * The catalog with the views that are down back in their places, so that the way through the rig,
 * the map and the number keys stay as they are when a camera fails.
 */
export function withAllCameras(catalog: Catalog): Catalog {
  const views = [...catalog.views];
  for (const { name, camera } of catalog.down ?? []) {
    const view: View = { ...views[0], name, camera, references: [views[0].name] };
    views.splice(bestSlot(views, view, catalog), 0, view);
  }
  return { ...catalog, views };
}

export function isDown({ down }: Catalog, view: View): boolean {
  return down?.some(({ name }) => name === view.name) ?? false;
}

/** Where it lengthens the way least. */
function bestSlot(views: readonly View[], view: View, { closed }: Catalog): number {
  const apart = (a?: View, b?: View) =>
    a && b ? distance(a.camera.position, b.camera.position) : 0;
  if (views.length === 1) {
    const { camera } = views[0];
    return dot(minus(view.camera.position, camera.position), rightOf(camera)) > 0 ? 1 : 0;
  }
  const detours = Array.from({ length: views.length + 1 }, (_, slot) => {
    const before = slot > 0 || closed ? views.at(slot - 1) : undefined;
    const after = views.at(closed ? slot % views.length : slot);
    return apart(before, view) + apart(view, after) - apart(before, after);
  });
  return detours.indexOf(Math.min(...detours));
}
