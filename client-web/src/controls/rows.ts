import type { Catalog, View } from '../model/catalog';
import { distance, dot } from '../model/vectors';

/** A step in height starts a new row when it is this much of the usual spacing of the cameras. */
const ROW_STEP = 0.5;

/** The views in rows, from the lowest up and each from left to right. Most rigs have one. */
export function rowsOf({ layout, views, up }: Catalog): (readonly View[])[] {
  if (layout !== 'arbitrary' || views.length < 3) return [views];
  const heightOf = (view: View) => dot(view.camera.position, up) / Math.hypot(...up);
  const step = ROW_STEP * usualSpacing(views);
  const rows: View[][] = [];
  let below = -Infinity;
  for (const view of views.toSorted((a, b) => heightOf(a) - heightOf(b))) {
    if (heightOf(view) - below > step) rows.push([]);
    rows[rows.length - 1].push(view);
    below = heightOf(view);
  }
  // A column, a slope or a scatter is best followed as one path.
  if (rows.length > views.length / 1.5) return [views];
  return rows.map((row) => views.filter((view) => row.includes(view)));
}

function usualSpacing(views: readonly View[]): number {
  const nearest = views.map((view) => {
    const others = views.filter((other) => other !== view);
    return Math.min(
      ...others.map((other) => distance(other.camera.position, view.camera.position)),
    );
  });
  return nearest.toSorted((a, b) => a - b)[nearest.length >> 1];
}
