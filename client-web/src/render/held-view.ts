import { RedIntegerFormat } from 'three';
import type { Plane, YuvPicture } from '../model/picture';
import { bitsTarget } from './pass';
import { PlaneTexture } from './plane-texture';

/** What the GPU holds of one view. */
export class HeldView {
  readonly y = new PlaneTexture();
  readonly u = new PlaneTexture();
  readonly v = new PlaneTexture();
  readonly depth = new PlaneTexture();
  /** The nearness of the mesh's corners, derived from `depth`. */
  readonly corners = bitsTarget(RedIntegerFormat);
  cornersAreStale = true;

  set(colour: YuvPicture, depth: Plane): void {
    this.y.set(colour.y);
    this.u.set(colour.u);
    this.v.set(colour.v);
    this.depth.set(depth);
    this.cornersAreStale = true;
  }

  dispose(): void {
    for (const plane of [this.y, this.u, this.v, this.depth]) plane.texture.dispose();
    this.corners.dispose();
  }
}
