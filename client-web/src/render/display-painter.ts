import { WebGLRenderTarget, type WebGLRenderer } from 'three';
import type { DisplayMode, DisplaySettings, Lenticular } from '../model/api';
import type { CameraFile, Vec2 } from '../model/camera';
import type { YuvPicture } from '../model/picture';
import { HeldView } from './held-view';
import { Pass } from './pass';
import displayShader from './shaders/display.frag?raw';
import tileShader from './shaders/tile.frag?raw';

/** One picture of a display mode. */
export interface DisplayPicture {
  readonly settings: DisplaySettings;
  /** Cameras to draw, a decoded picture for each tile, or one decoded picture of all the tiles. */
  readonly sources: readonly CameraFile[] | readonly YuvPicture[];
  readonly tileSize: Vec2;
  /** Columns and rows of tiles. They hold the views once or, in a comparison, twice. */
  readonly grid: Vec2;
  readonly views: number;
  /** Of one view, as it is shown. */
  readonly aspect: number;
  /** These two are as in display.frag. */
  readonly spread: number;
  readonly refocus: number;
  readonly lenses: Lenticular;
  /** The device's pixels that the player covers. */
  readonly room: Vec2;
}

const KINDS: Record<DisplayMode, string> = {
  flat: 'QUILT',
  'side-by-side': 'SIDE_BY_SIDE',
  'half-side-by-side': 'SIDE_BY_SIDE',
  anaglyph: 'ANAGLYPH',
  quilt: 'QUILT',
  lenticular: 'LENTICULAR',
  simulated: 'SIMULATED',
};

const NO_DEPTH = { width: 1, height: 1, data: new Uint8Array(1) };

/** Gathers a display's views in an atlas, and arranges them on the canvas. */
export class DisplayPainter {
  private readonly atlas = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly drawn = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly decoded = new HeldView(false);
  private readonly tile: Pass;
  private readonly arrangements = new Map<string, Pass>();

  constructor(private readonly gl: WebGLRenderer) {
    this.tile = new Pass(gl, tileShader);
  }

  /** `draw` fills a target with what a camera sees. */
  paint(picture: DisplayPicture, draw: (target: WebGLRenderTarget, camera: CameraFile) => void) {
    const { gl } = this;
    const { settings, grid, views, aspect, spread, refocus, lenses } = picture;
    this.gather(picture, draw);
    const [width, height] = canvasSizeOf(picture).map((side) =>
      Math.max(1, Math.min(Math.round(side), gl.capabilities.maxTextureSize)),
    );
    const canvas = gl.domElement;
    if (canvas.width !== width || canvas.height !== height) gl.setSize(width, height, false);
    const kind = KINDS[settings.mode];
    const pass = this.arrangements.get(kind) ?? new Pass(gl, `#define ${kind}\n${displayShader}`);
    this.arrangements.set(kind, pass);
    const shape = (aspect * height) / width;
    pass.run(null, {
      atlas: this.atlas.texture,
      grid,
      views,
      spread,
      refocus,
      swapsEyes: settings.swapEyes,
      canvasSize: [width, height],
      pictureShare: [Math.min(1, shape), Math.min(1, 1 / shape)],
      lenses: [lenses.pitch, lenses.slope, lenses.offset],
      head: settings.head,
      crosstalk: settings.crosstalk,
    });
  }

  dispose(): void {
    const { atlas, drawn, decoded, tile, arrangements } = this;
    for (const owned of [atlas, drawn, decoded, tile, ...arrangements.values()]) owned.dispose();
  }

  private gather(
    { sources, tileSize, grid }: DisplayPicture,
    draw: (target: WebGLRenderTarget, camera: CameraFile) => void,
  ): void {
    const { atlas, drawn, decoded } = this;
    const largest = this.gl.capabilities.maxTextureSize;
    const [width, height] = tileSize.map((side, axis) =>
      Math.min(side, Math.floor(largest / grid[axis])),
    );
    atlas.setSize(width * grid[0], height * grid[1]);
    sources.forEach((source, tile) => {
      const isDecoded = 'y' in source;
      if (isDecoded) {
        decoded.set(source, NO_DEPTH);
      } else {
        drawn.setSize(...source.size);
        draw(drawn, source);
      }
      const [left, bottom] = [(tile % grid[0]) * width, Math.floor(tile / grid[0]) * height];
      if (sources.length === 1) atlas.viewport.set(0, 0, atlas.width, atlas.height);
      else atlas.viewport.set(left, bottom, width, height);
      const picture = isDecoded ? decoded.luma : drawn.texture;
      this.tile.run(atlas, { isDecoded, picture, chroma: isDecoded ? decoded.chroma : picture });
    });
  }
}

function canvasSizeOf({ settings, tileSize, grid, views, aspect, room }: DisplayPicture): Vec2 {
  const [width, height] = tileSize;
  switch (settings.mode) {
    case 'quilt':
      return [width * grid[0], height * grid[1]];
    case 'lenticular':
      return room;
    case 'side-by-side':
      return [2 * Math.round(height * aspect), height];
    case 'simulated':
      return [((grid[0] * grid[1]) / views) * Math.round(height * aspect), height];
    default:
      return [height * aspect, height];
  }
}
