import type { InstancedBufferGeometry, WebGLRenderer, WebGLRenderTarget } from 'three';
import { wraps, type CameraFile, type Vec2 } from '../model/camera';
import { coverageOf, isSpherical } from '../model/sphere';
import { minus, times, transform } from '../model/vectors';
import { grid } from './grid';
import { Pass } from './pass';
import { parallaxPx, reprojection } from './reprojection';
import sphereVertices from './shaders/sphere-warp.vert?raw';
import warpShader from './shaders/warp.frag?raw';
import warpVertices from './shaders/warp.vert?raw';
import { tileCellsOf, TILES, tilesInSight } from './sphere-tiles';

const UNSEEN_PARALLAX_CELLS = 0.001;

/** Draws a view's mesh from another camera, as depth only. */
export class MeshWarp {
  private readonly flat: Pass;
  private readonly round: Pass;
  private readonly grids = new Map<string, InstancedBufferGeometry>();

  constructor(gl: WebGLRenderer) {
    const tiles = `#define TILE_COLUMNS ${TILES[0]}\n#define TILE_ROWS ${TILES[1]}\n`;
    this.flat = new Pass(gl, warpShader, warpVertices);
    this.round = new Pass(gl, `#define SPHERE\n${warpShader}`, tiles + sphereVertices);
  }

  draw(
    layer: WebGLRenderTarget,
    camera: CameraFile,
    view: CameraFile,
    corners: WebGLRenderTarget,
    depthRange: Vec2,
  ): void {
    const [near] = depthRange;
    const cells: Vec2 = [corners.width - 1, corners.height - 1];
    const parallaxCells = (parallaxPx(view, camera, near) * cells[0]) / view.size[0];
    const toTarget = reprojection(view, camera, near);
    const shared = { corners: corners.texture, toTarget, parallaxCells };
    if (isSpherical(view)) {
      const { middle, span } = coverageOf(view);
      const tiles = new Int32Array(TILES[0] * TILES[1]);
      const inSight = tilesInSight(view, cells, camera, depthRange);
      tiles.set(inSight);
      const tileCells = tileCellsOf(cells);
      const offset = times(minus(view.position, camera.position), 1 / near);
      const own = {
        coverage: [...middle, ...span],
        wraps: wraps(view),
        offset: transform(view.rotation, offset),
        tileCells,
        tiles,
      };
      this.round.run(layer, { ...shared, ...own }, this.gridOf(tileCells, inSight.length));
    } else {
      // From the view's own place depth moves nothing, and two triangles do.
      const [columns, rows] = parallaxCells < UNSEEN_PARALLAX_CELLS ? [1, 1] : cells;
      const span = [cells[0] / columns, cells[1] / rows];
      this.flat.run(layer, { ...shared, columns, span }, this.gridOf([columns, rows], 1));
    }
  }

  dispose(): void {
    for (const owned of [this.flat, this.round, ...this.grids.values()]) owned.dispose();
  }

  private gridOf([columns, rows]: Vec2, instances: number): InstancedBufferGeometry {
    const key = `${columns}x${rows}`;
    const geometry = this.grids.get(key) ?? grid(columns, rows);
    this.grids.set(key, geometry);
    geometry.instanceCount = instances;
    return geometry;
  }
}
