import type { CameraFile, Vec2, Vec3 } from '../../src/model/camera';
import type { View } from '../../src/model/catalog';
import type { Plane, YuvPicture } from '../../src/model/picture';
import { dot, minus, plus, times, transformBack } from '../../src/model/vectors';
import { greyOf, planeOf } from './planes';

// A bright card at z = 0 before a dark wall at z = 2, ray-traced, so that the true picture is known
// for any camera.

export const DEPTH_RANGE: Vec2 = [3, 8];
export const BRIGHTEST_WALL = 110;

/** On a circle about the card and facing it; positive angles are to the right. */
export function cameraAt(degrees: number, scale = 1): CameraFile {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  return {
    size: [240 * scale, 136 * scale],
    focal: [300 * scale, 300 * scale],
    principal: [120 * scale - 0.5, 68 * scale - 0.5],
    rotation: [
      [cos, 0, sin],
      [0, 1, 0],
      [-sin, 0, cos],
    ],
    position: [4 * sin, 0, -4 * cos],
  };
}

export function viewOf(name: string, camera: CameraFile): View {
  return { name, node: 0, references: [], place: 0, valid: [0, 0, ...camera.size], camera };
}

export function colourOf(camera: CameraFile): YuvPicture {
  return greyOf(camera.size, (column, row) => lumaAt(hit(camera, column, row)));
}

export function depthOf(camera: CameraFile): Plane {
  const [near, far] = DEPTH_RANGE;
  return planeOf(camera.size, (column, row) => {
    const depth = dot(minus(hit(camera, column, row), camera.position), camera.rotation[2]);
    return 16 + (219 * (1 / depth - 1 / far)) / (1 / near - 1 / far);
  });
}

function hit({ focal, principal, rotation, position }: CameraFile, x: number, y: number): Vec3 {
  const local: Vec3 = [(x - principal[0]) / focal[0], (y - principal[1]) / focal[1], 1];
  const ray = transformBack(rotation, local);
  const reach = (z: number) => plus(position, times(ray, (z - position[2]) / ray[2]));
  const card = reach(0);
  return Math.abs(card[0] + 0.1 * card[1]) < 0.4 && Math.abs(card[1]) < 0.5 ? card : reach(2);
}

function lumaAt([x, y, z]: Vec3): number {
  const pattern = Math.sin(31 * x + 3 * Math.sin(7 * y)) * Math.cos(17 * y + 1);
  return (z < 1 ? 190 : BRIGHTEST_WALL - 30) + 30 * pattern;
}
