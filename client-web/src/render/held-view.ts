import {
  DataTexture,
  LinearFilter,
  RedFormat,
  RepeatWrapping,
  RGFormat,
  WebGLRenderTarget,
  type PixelFormat,
} from 'three';
import type { Plane, YuvPicture } from '../model/picture';

/** What the GPU holds of one view. It is uploaded when next drawn from, also after a lost context. */
export class HeldView {
  readonly luma = smoothTexture(RedFormat);
  /** U and V together, so that four views fit the sixteen texture units that WebGL 2 promises. */
  readonly chroma = smoothTexture(RGFormat);
  readonly depth = smoothTexture(RedFormat);
  /** The nearness of the mesh's corners, derived from `depth`. */
  readonly corners = new WebGLRenderTarget(1, 1, { format: RGFormat, depthBuffer: false });
  cornersAreStale = true;
  private chromaPairs = new Uint8Array();

  /** `wraps` is for a view whose first column follows its last. */
  constructor(wraps: boolean) {
    if (wraps) this.luma.wrapS = this.chroma.wrapS = RepeatWrapping;
  }

  set({ y, u, v }: YuvPicture, depth: Plane): void {
    const count = u.width * u.height;
    if (this.chromaPairs.length !== 2 * count) this.chromaPairs = new Uint8Array(2 * count);
    const pairs = this.chromaPairs;
    for (let sample = 0; sample < count; sample++) {
      pairs[2 * sample] = u.data[sample];
      pairs[2 * sample + 1] = v.data[sample];
    }
    load(this.luma, y);
    load(this.chroma, { ...u, data: pairs });
    load(this.depth, depth);
    this.cornersAreStale = true;
  }

  dispose(): void {
    for (const owned of [this.luma, this.chroma, this.depth, this.corners]) owned.dispose();
  }
}

function smoothTexture(format: PixelFormat): DataTexture {
  const texture = new DataTexture(null, 0, 0, format);
  texture.minFilter = texture.magFilter = LinearFilter;
  return texture;
}

function load(texture: DataTexture, { width, height, data }: Plane): void {
  // A texture's storage cannot change size.
  if (texture.image.width !== width || texture.image.height !== height) texture.dispose();
  texture.image = { width, height, data };
  texture.needsUpdate = true;
}
