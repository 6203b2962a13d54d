import { expect, test } from 'vitest';
import { checkedCamera } from '../../src/model/camera-check';
import { cameraOnCircle } from '../support/rigs';

const camera = cameraOnCircle(10);

test('an entry of a rig file is a camera, rounding and extra keys included', () => {
  const rotation = [
    [0.985, 0, 0.174],
    [0, 1, 0],
    [-0.174, 0, 0.985],
  ];
  const entry = { ...camera, rotation, name: 'cam0', source: 'cam0.mp4', projection: 'pinhole' };
  expect(checkedCamera(entry)).toEqual({ ...camera, rotation });
});

test.each([
  ['size', [640.5, 360]],
  ['size', [1e6, 360]],
  ['focal', [0, 600]],
  ['principal', undefined],
  ['position', [0, NaN, 0]],
  ['position', ['0', '0', '0']],
  [
    'rotation',
    [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, -1],
    ],
  ],
  ['projection', 'equirectangular'],
])('a %s of %j is refused by name', (field, value) => {
  expect(() => checkedCamera({ ...camera, [field]: value })).toThrow(`camera's ${field}`);
});
