import { expect, test } from 'vitest';
import { Region } from '../../src/controls/region';
import { shotFor } from '../../src/playback/shot';
import { arcOf, cameraOnCircle, degreesOf } from '../support/rigs';

const region = new Region(arcOf([0, 10, 20, 30, 40, 50, 60]));

function shot(degrees: number, needed: string, atHand: string, beforeDegrees?: number) {
  const navigator = { region, camera: cameraOnCircle(degrees), isPinned: false };
  const views = atHand.split(' ').map((name) => ({ name }));
  const before = beforeDegrees === undefined ? undefined : cameraOnCircle(beforeDegrees);
  const { camera, standIn, ...drawn } = shotFor(navigator, needed.split(' '), views, before);
  return [Math.round(degreesOf(camera)), drawn.views.map(({ name }) => name).join(' '), standIn];
}

test('with the needed views at hand, it draws from those alone', () => {
  expect(shot(15, 'v1 v2', 'v0 v1 v2')).toEqual([15, 'v1 v2', undefined]);
});

test('ahead of the network it follows the viewer, and keeps the nearest view coming', () => {
  expect(shot(25, 'v2 v3', 'v0 v1', 5)).toEqual([25, 'v0 v1', 'v1']);
});

test('too far ahead, the picture plays on where it was', () => {
  expect(shot(60, 'v6', 'v0 v1', 5)).toEqual([5, 'v0 v1', 'v1']);
});

test('where no working camera is near, the nearest is shown as it is', () => {
  expect(shot(60, 'v2', 'v2', 60)).toEqual([20, 'v2', undefined]);
});
