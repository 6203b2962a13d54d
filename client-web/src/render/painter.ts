import {
  RGIntegerFormat,
  RedIntegerFormat,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import { wraps, type CameraFile, type Vec2 } from '../model/camera';
import type { View } from '../model/catalog';
import { coverageOf, isGlobe, isSpherical } from '../model/sphere';
import type { HeldView } from './held-view';
import { MeshWarp } from './mesh-warp';
import { bitsTarget, Pass } from './pass';
import { parallaxPx, reprojection } from './reprojection';
import blendShader from './shaders/blend.frag?raw';
import candidateShader from './shaders/candidate.glsl?raw';
import cornersShader from './shaders/corners.frag?raw';
import finishShader from './shaders/finish.frag?raw';
import type { Share } from './view-choice';

/** As in the server's `DepthMesh`. */
const EDGE_SLOPE = 20;
const SPHERE_EDGE_SLOPE = 6;

export interface Source extends Share {
  readonly held: HeldView;
}

/** The passes that make a picture; docs/rendering.md describes them. */
export class Painter {
  private readonly corners: Pass;
  private readonly warp: MeshWarp;
  /** By the kind and number of views. */
  private readonly blends = new Map<string, Pass>();
  private readonly finish: Pass;
  private readonly layers: WebGLRenderTarget[] = [];
  private readonly composite = bitsTarget(RGIntegerFormat);

  constructor(private readonly gl: WebGLRenderer) {
    this.corners = new Pass(gl, cornersShader);
    this.warp = new MeshWarp(gl);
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
      this.warp.draw(layer, camera, source.view.camera, source.held.corners, depthRange);
      return layer.texture;
    });
    const parallaxesPx = sources.map(({ view }) => parallaxPx(view.camera, camera, near));
    const meanParallaxPx = sources.reduce(
      (sum, { weight }, k) => sum + weight * parallaxesPx[k],
      0,
    );
    this.composite.setSize(...camera.size);
    const isRound = isSpherical(sources[0].view.camera);
    this.blendOf(sources.length, isRound).run(this.composite, {
      layers,
      lumas: sources.map(({ held }) => held.luma),
      chromas: sources.map(({ held }) => held.chroma),
      corners: sources.map(({ held }) => held.corners.texture),
      parallaxesPx,
      parallaxPx: meanParallaxPx,
      shares: sources.map(({ weight }) => weight),
      toViews: sources.map(({ view }) => reprojection(camera, view.camera, near)),
      valids: sources.flatMap(({ view }) => validOf(view)),
      coverages: sources.flatMap(({ view }) => {
        const { middle, span } = coverageOf(view.camera);
        return [...middle, ...span];
      }),
    });
    this.finish.run(target, {
      composite: this.composite.texture,
      parallaxPx: meanParallaxPx,
      leavesOutside: isRound,
    });
  }

  dispose(): void {
    const passes = [this.corners, this.warp, ...this.blends.values(), this.finish];
    for (const owned of [...passes, ...this.layers, this.composite]) {
      owned.dispose();
    }
  }

  private findCorners({ held, view }: Source, [near, far]: Vec2): void {
    const { width, height } = held.depth.image;
    const focalCells = (view.camera.focal[0] * width) / view.camera.size[0];
    held.corners.setSize(width + 1, height + 1);
    this.corners.run(held.corners, {
      codes: held.depth,
      farNearness: near / far,
      wraps: wraps(view.camera),
      isGlobe: isGlobe(view.camera),
      edgeRatio: (isSpherical(view.camera) ? SPHERE_EDGE_SLOPE : EDGE_SLOPE) / focalCells,
    });
    held.cornersAreStale = false;
  }

  private blendOf(count: number, isRound: boolean): Pass {
    // Samplers can be indexed only by constants, so the shader's loops over them are written out.
    const each = Array.from({ length: count }, (_, k) => `STEP(${k});`).join(' ');
    const kind = isRound ? '#define SPHERE\n' : '';
    const defines = `${kind}#define VIEWS ${count}\n#define EACH_VIEW(STEP) ${each}\n`;
    const pass =
      this.blends.get(defines) ?? new Pass(this.gl, defines + candidateShader + blendShader);
    this.blends.set(defines, pass);
    return pass;
  }
}

/** As shares of the picture. The seam and the poles are no edges, so those sides lie far outside. */
function validOf({ valid, camera }: View): number[] {
  const isEndless = [wraps(camera), isGlobe(camera)];
  return valid.map((edge, side) =>
    isEndless[side % 2] ? (side < 2 ? -1 : 2) : edge / camera.size[side % 2],
  );
}
