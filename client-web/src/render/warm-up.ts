import type { CameraFile } from '../model/camera';
import type { View } from '../model/catalog';
import type { ViewRenderer } from './view-renderer';

const SIDE = 4;

/** Draws black from one view and from two, so that no real picture waits for its shaders. */
export function warmUp(renderer: ViewRenderer): void {
  const plane = (side: number, code: number) => ({
    width: side,
    height: side,
    data: new Uint8Array(side * side).fill(code),
  });
  const views = [0, 1].map((node): View => {
    const valid = [0, 0, SIDE, SIDE] as const;
    return { name: `${node}`, node, references: [], place: node, valid, camera: cameraAt(node) };
  });
  const black = { y: plane(SIDE, 16), u: plane(SIDE / 2, 128), v: plane(SIDE / 2, 128) };
  renderer.setRig({ views, depthRange: [10, 20] });
  for (const { name } of views) {
    renderer.setView(name, black, black.y);
    renderer.draw(cameraAt(0.5));
  }
}

function cameraAt(x: number): CameraFile {
  return {
    size: [SIDE, SIDE],
    focal: [SIDE, SIDE],
    principal: [SIDE / 2, SIDE / 2],
    rotation: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    position: [x, 0, 0],
  };
}
