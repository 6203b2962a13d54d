import {
  RGIntegerFormat,
  RedIntegerFormat,
  type BufferGeometry,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import type { CameraFile, Vec2 } from '../model/camera';
import { grid } from './grid';
import type { HeldView } from './held-view';
import { bitsTarget, Pass } from './pass';
import { parallaxPx, reprojection } from './reprojection';
import blendShader from './shaders/blend.frag?raw';
import candidateShader from './shaders/candidate.glsl?raw';
import cornersShader from './shaders/corners.frag?raw';
import finishShader from './shaders/finish.frag?raw';
import warpShader from './shaders/warp.frag?raw';
import warpVertices from './shaders/warp.vert?raw';
import type { Share } from './view-choice';

const UNSEEN_PARALLAX_CELLS = 0.001;

export interface Source extends Share {
  readonly held: HeldView;
}

/** The passes that make a picture; docs/rendering.md describes them. */
export class Painter {
  private readonly corners: Pass;
  private readonly warp: Pass;
  /** By the number of views. */
  private readonly blends = new Map<number, Pass>();
  private readonly finish: Pass;
  private readonly grids = new Map<string, BufferGeometry>();
  private readonly layers: WebGLRenderTarget[] = [];
  private readonly composite = bitsTarget(RGIntegerFormat);

  constructor(private readonly gl: WebGLRenderer) {
    this.corners = new Pass(gl, cornersShader);
    this.warp = new Pass(gl, warpShader, warpVertices);
    this.finish = new Pass(gl, finishShader);
  }

  /** Fills `target`, or the canvas, which must have the camera's size. */
  paint(
    target: WebGLRenderTarget | null,
    camera: CameraFile,
    sources: readonly Source[],
    depthRange: Vec2,
  ): void {
    const [near] = depthRange;
    const layers = sources.map((source, index) => {
      if (source.held.cornersAreStale) this.findCorners(source, depthRange);
      const layer = (this.layers[index] ??= bitsTarget(RedIntegerFormat, true));
      layer.setSize(...camera.size);
      this.warpMesh(layer, camera, source, near);
      return layer.texture;
    });
    const parallaxesPx = sources.map(({ view }) => parallaxPx(view.camera, camera, near));
    const meanParallaxPx = sources.reduce(
      (sum, { weight }, k) => sum + weight * parallaxesPx[k],
      0,
    );
    this.composite.setSize(...camera.size);
    this.blendOf(sources.length).run(this.composite, {
      layers,
      lumas: sources.map(({ held }) => held.luma),
      chromas: sources.map(({ held }) => held.chroma),
      corners: sources.map(({ held }) => held.corners.texture),
      parallaxesPx,
      parallaxPx: meanParallaxPx,
      shares: sources.map(({ weight }) => weight),
      toViews: sources.map(({ view }) => reprojection(camera, view.camera, near)),
      valids: sources.flatMap(({ view }) =>
        view.valid.map((edge, side) => edge / view.camera.size[side % 2]),
      ),
    });
    this.finish.run(target, { composite: this.composite.texture, parallaxPx: meanParallaxPx });
  }

  dispose(): void {
    const passes = [this.corners, this.warp, ...this.blends.values(), this.finish];
    for (const owned of [...passes, ...this.grids.values(), ...this.layers, this.composite]) {
      owned.dispose();
    }
  }

  private findCorners({ held, view }: Source, [near, far]: Vec2): void {
    const { width, height } = held.depth.image;
    held.corners.setSize(width + 1, height + 1);
    this.corners.run(held.corners, {
      codes: held.depth,
      farNearness: near / far,
      focalCells: (view.camera.focal[0] * width) / view.camera.size[0],
    });
    held.cornersAreStale = false;
  }

  private warpMesh(layer: WebGLRenderTarget, camera: CameraFile, source: Source, near: number) {
    const { corners } = source.held;
    const viewCamera = source.view.camera;
    const cells: Vec2 = [corners.width - 1, corners.height - 1];
    const parallaxCells = (parallaxPx(viewCamera, camera, near) * cells[0]) / viewCamera.size[0];
    // From the view's own place depth moves nothing, and two triangles do.
    const [columns, rows] = parallaxCells < UNSEEN_PARALLAX_CELLS ? [1, 1] : cells;
    const key = `${columns}x${rows}`;
    const geometry = this.grids.get(key) ?? grid(columns, rows);
    this.grids.set(key, geometry);
    const uniforms = {
      corners: corners.texture,
      toTarget: reprojection(viewCamera, camera, near),
      columns,
      span: [cells[0] / columns, cells[1] / rows],
      parallaxCells,
    };
    this.warp.run(layer, uniforms, geometry);
  }

  private blendOf(count: number): Pass {
    // Samplers can be indexed only by constants, so the shader's loops over them are written out.
    const each = Array.from({ length: count }, (_, k) => `STEP(${k});`).join(' ');
    const pass =
      this.blends.get(count) ??
      new Pass(
        this.gl,
        `#define VIEWS ${count}\n#define EACH_VIEW(STEP) ${each}\n${candidateShader}${blendShader}`,
      );
    this.blends.set(count, pass);
    return pass;
  }
}
