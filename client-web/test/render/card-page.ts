import type { CameraFile } from '../../src/model/camera';
import { ViewRenderer } from '../../src/render/view-renderer';
import { cameraAt, colourOf, DEPTH_RANGE, depthOf, viewOf } from './card-scene';
import { GLOBE_RANGE, globeColour, globeDepth } from './globe-scene';

// Runs in the browser: a renderer for cameras 8° apart around the card, named by their angles.

const canvas = document.body.appendChild(document.createElement('canvas'));
const renderer = new ViewRenderer(canvas);
const views = [-12, -4, 4, 12].map((degrees) => viewOf(String(degrees), cameraAt(degrees)));
const event = (name: string) =>
  new Promise((resolve) => canvas.addEventListener(name, resolve, { once: true }));

const card = {
  hold(angles: number[]): void {
    renderer.setRig({ views, depthRange: DEPTH_RANGE });
    for (const degrees of angles) {
      renderer.setView(
        String(degrees),
        colourOf(cameraAt(degrees)),
        depthOf(cameraAt(degrees, 0.5)),
      );
    }
  },

  holdGlobe(cameras: CameraFile[], ballRadius: number): void {
    const spheres = cameras.map((camera, index) => viewOf(String(index), camera));
    renderer.setRig({ views: spheres, depthRange: GLOBE_RANGE });
    for (const { name, camera } of spheres) {
      renderer.setView(name, globeColour(camera, ballRadius), globeDepth(camera, ballRadius));
    }
  },

  async snapshot(camera: CameraFile): Promise<number[]> {
    return [...new Uint8Array(await (await renderer.snapshot(camera)).arrayBuffer())];
  },

  draw(camera: CameraFile): void {
    renderer.draw(camera);
  },

  async loseAndRestoreContext(): Promise<void> {
    const extension = canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context');
    extension?.loseContext();
    await event('webglcontextlost');
    setTimeout(() => extension?.restoreContext());
    await event('webglcontextrestored');
  },
};

declare global {
  interface Window {
    card: typeof card;
  }
}
window.card = card;
