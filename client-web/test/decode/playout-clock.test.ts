import { expect, test } from 'vitest';
import { PlayoutClock } from '../../src/decode/playout-clock';

const FRAME_MS = 40;

/** For each instant, when it is due less when it was captured. */
function delays(count: number, lagMsOf: (frame: number) => number): number[] {
  const clock = new PlayoutClock();
  let nowMs = 0;
  return Array.from({ length: count }, (_, frame) => {
    const captureMs = frame * FRAME_MS;
    nowMs = Math.max(nowMs, captureMs + lagMsOf(frame));
    clock.observe(captureMs * 1000, nowMs);
    return clock.dueMs(captureMs * 1000) - captureMs;
  });
}

test('after one late anchor, the later ones no longer disturb the pace', () => {
  const steady = delays(500, (frame) => (frame % 25 === 24 ? 150 : 10)).slice(24);
  expect(new Set(steady).size).toBe(1);
  expect(steady[0]).toBeGreaterThan(150);
  expect(steady[0]).toBeLessThan(200);
});

test('a long stall adds under half a second, which then drains away gently', () => {
  const all = delays(1000, (frame) => (frame === 50 ? 3000 : 10));
  expect(Math.max(...all)).toBeLessThan(500);
  expect(all.at(-1)).toBeLessThan(50);
  const steps = all.slice(1).map((delay, frame) => delay - all[frame]);
  expect(Math.min(...steps)).toBeGreaterThan(-0.05 * FRAME_MS);
});

test('when the source’s clock leaps ahead, pictures do not wait for it', () => {
  const clock = new PlayoutClock();
  clock.observe(0, 1000);
  clock.observe(3_600_000_000, 1040);
  expect(clock.dueMs(3_600_000_000)).toBeLessThan(1540);
});
