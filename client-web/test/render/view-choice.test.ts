import { expect, test } from 'vitest';
import type { CameraFile } from '../../src/model/camera';
import { sharesFor } from '../../src/render/view-choice';
import { cameraAt, DEPTH_RANGE, viewOf } from './card-scene';

const at = (x: number, y: number, z = -4): CameraFile => ({ ...cameraAt(0), position: [x, y, z] });

function weightsOf(cameras: CameraFile[], target: CameraFile): number[] {
  const views = cameras.map((camera, index) => viewOf(String(index), camera));
  const shares = sharesFor({ views, depthRange: DEPTH_RANGE }, target);
  return views.map((view) => shares.find((share) => share.view === view)?.weight ?? 0);
}

const near = (weights: number[]) =>
  weights.map((weight): unknown => (weight === 0 ? 0 : expect.closeTo(weight, 1.7)));

test('on an uneven arc the views on either side share the picture by angle', () => {
  const cameras = [0, 2, 12, 17].map((degrees) => cameraAt(degrees));
  expect(weightsOf(cameras, cameraAt(4))).toEqual(near([0, 0.8, 0.2, 0]));
});

test('at a view there is only that view', () => {
  const cameras = [0, 5, 10].map((degrees) => cameraAt(degrees));
  expect(weightsOf(cameras, cameraAt(5))).toEqual([0, 1, 0]);
});

test('a closed ring blends its last view with its first', () => {
  const cameras = Array.from({ length: 12 }, (_, index) => cameraAt(30 * index));
  const weights = weightsOf(cameras, cameraAt(345));
  expect(weights).toEqual(near([0.5, ...Array<number>(10).fill(0), 0.5]));
});

test('no weight jumps on a walk across a grid', () => {
  const cameras = [0, 0.3, 0.6].flatMap((y) => [0, 0.3, 0.6].map((x) => at(x, y)));
  let before = weightsOf(cameras, at(-0.1, 0));
  for (let along = 0; along < 0.8; along += 0.0005) {
    const now = weightsOf(cameras, at(along - 0.1, 0.7 * along, along - 4));
    expect(Math.max(...now.map((weight, k) => Math.abs(weight - before[k])))).toBeLessThan(0.02);
    before = now;
  }
});
