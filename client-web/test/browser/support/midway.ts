import type { CameraFile } from '../../../src/model/camera';
import type { Catalog } from '../../../src/model/catalog';
import { minus, plus, times, unit } from '../../../src/model/vectors';

/** Half way along the circle from a view to the next, worked out without the player's code. */
export function midway({ circle, views }: Catalog, left: number): CameraFile {
  if (!circle) throw new Error('The rig is not circular.');
  const [a, b] = [views[left].camera, views[left + 1].camera];
  const axis = (row: number) => unit(plus(a.rotation[row], b.rotation[row]));
  return {
    ...a,
    principal: [(a.principal[0] + b.principal[0]) / 2, a.principal[1]],
    rotation: [axis(0), axis(1), axis(2)],
    position: minus(circle.centre, times(axis(2), circle.radius)),
  };
}
