import type { CameraFile, Vec2, Vec3 } from '../model/camera';
import { coverageOf, rayAt } from '../model/sphere';
import { dot, minus, times, transform, transformBack, unit } from '../model/vectors';

/** A 360° view's mesh is cut into so many tiles across and down, of which a pinhole sees few. */
export const TILES: Vec2 = [16, 8];

export function tileCellsOf(cells: Vec2): Vec2 {
  return [Math.ceil(cells[0] / TILES[0]), Math.ceil(cells[1] / TILES[1])];
}

/** The numbers, row by row, of the tiles that some depth in the range would bring into sight. */
export function tilesInSight(
  view: CameraFile,
  cells: Vec2,
  target: CameraFile,
  depthRange: Vec2,
): number[] {
  const { middle, span } = coverageOf(view);
  const [width, height] = tileCellsOf(cells).map((side, axis) => (side * span[axis]) / cells[axis]);
  const offset = minus(view.position, target.position);
  const sides = sidesOf(target).map((inward) => ({
    inward: transform(view.rotation, inward),
    slack:
      Math.hypot(width, height) / 2 +
      Math.max(...depthRange.map((depth) => dot(inward, offset) / depth)),
  }));
  return Array.from({ length: TILES[0] * TILES[1] }, (_, tile) => tile).filter((tile) => {
    const ray = rayAt([
      middle[0] - span[0] / 2 + ((tile % TILES[0]) + 0.5) * width,
      middle[1] - span[1] / 2 + (Math.floor(tile / TILES[0]) + 0.5) * height,
    ]);
    return sides.every(({ inward, slack }) => dot(inward, ray) + slack >= 0);
  });
}

/** The inward normals, in the world, of the four planes that bound a pinhole's picture. */
function sidesOf({ size, focal, principal, skew = 0, rotation }: CameraFile): Vec3[] {
  const left: Vec3 = [focal[0], skew, principal[0] + 0.5];
  const top: Vec3 = [0, focal[1], principal[1] + 0.5];
  const opposite = (side: Vec3, px: number) => minus(times([0, 0, 1], px), side);
  return [left, top, opposite(left, size[0]), opposite(top, size[1])].map((normal) =>
    transformBack(rotation, unit(normal)),
  );
}
