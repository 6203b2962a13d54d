import { DataTexture, LinearFilter, RedFormat } from 'three';
import type { Plane } from '../model/picture';

/** A plane on the GPU. It is uploaded when it is next drawn from, and again after a lost context. */
export class PlaneTexture {
  readonly texture = new DataTexture(null, 0, 0, RedFormat);

  constructor() {
    this.texture.minFilter = this.texture.magFilter = LinearFilter;
  }

  set({ width, height, data }: Plane): void {
    const { image } = this.texture;
    if (image.width !== width || image.height !== height) this.texture.dispose();
    this.texture.image = { width, height, data };
    this.texture.needsUpdate = true;
  }
}
