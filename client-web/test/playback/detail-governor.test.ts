import { expect, test } from 'vitest';
import { DetailGovernor } from '../../src/playback/detail-governor';
import type { Vec2 } from '../../src/model/camera';

/** The scale reached after so many draws that each take the same time. */
function after(governor: DetailGovernor, size: Vec2, draws: number, frameMs: number): number {
  for (let draw = 0; draw < draws; draw++) {
    governor.scaleFor(size, 3);
    governor.observe(frameMs);
  }
  return governor.scaleFor(size, 3);
}

test('one slow frame costs no detail', () => {
  expect(after(new DetailGovernor(), [640, 360], 1, 900)).toBe(2);
});

test('slow graphics draw a small stream at its own size and a large one at less', () => {
  expect(after(new DetailGovernor(), [640, 360], 30, 200)).toBe(1);
  expect(after(new DetailGovernor(), [1920, 1080], 30, 200)).toBe(0.5);
});

test('detail comes back when the slow spell is over', () => {
  const governor = new DetailGovernor();
  after(governor, [640, 360], 30, 200);
  expect(after(governor, [640, 360], 2000, 16)).toBe(2);
});
