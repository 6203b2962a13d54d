import { expect, test } from 'vitest';
import type { Mat3 } from '../../src/model/camera';
import { angleBetween, cross, transform, transformBack } from '../../src/model/vectors';

test('right crossed with down is forward', () => {
  expect(cross([1, 0, 0], [0, 1, 0])).toEqual([0, 0, 1]);
});

test('a diagonal lies 45 degrees from its side', () => {
  expect(angleBetween([2, 0, 0], [3, 3, 0])).toBeCloseTo(Math.PI / 4, 12);
});

test('transforming back undoes a rotation', () => {
  const turn: Mat3 = [
    [0, 0, -1],
    [0, 1, 0],
    [1, 0, 0],
  ];
  expect(transform(turn, [1, 2, 3])).toEqual([-3, 2, 1]);
  expect(transformBack(turn, [-3, 2, 1])).toEqual([1, 2, 3]);
});
