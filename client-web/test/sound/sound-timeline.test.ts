import { expect, test } from 'vitest';
import { fitted, SoundTimeline, type Slot } from '../../src/sound/sound-timeline';
import { seededRandom } from '../support/random';

const FRAME = 1024;
const PER_MS = 48;

/** Places frames that are wanted at their own times plus an error, and gives those that play. */
function play(count: number, errorOf: (frame: number) => number) {
  const timeline = new SoundTimeline();
  return Array.from({ length: count }, (_, frame) => frame).flatMap((frame) => {
    const wanted = frame * FRAME + errorOf(frame);
    const slot = timeline.place(wanted, FRAME, frame * FRAME - 500 * PER_MS);
    return slot ? [{ ...slot, frame, lateMs: (slot.start - wanted) / PER_MS }] : [];
  });
}

const breaks = (slots: Slot[]) =>
  slots.slice(1).filter(({ start }, at) => start !== slots[at].start + slots[at].length).length;

test('a jittery clock changes no sample', () => {
  const random = seededRandom(5);
  const slots = play(2000, () => 5 * PER_MS * random());
  expect(slots.map(({ length }) => length)).toEqual(Array(2000).fill(FRAME));
  expect(breaks(slots)).toBe(0);
});

test.each([-0.005, -0.0002, 0.0002])('a drift of %f is followed without a break', (drift) => {
  const slots = play(3000, (frame) => drift * frame * FRAME);
  expect([slots.length, breaks(slots)]).toEqual([3000, 0]);
  expect(Math.max(...slots.map(({ lateMs }) => Math.abs(lateMs)))).toBeLessThan(20);
});

test.each([-200, 200])('a leap of %i ms is followed at once, and no frames overlap', (leapMs) => {
  const slots = play(200, (frame) => (frame < 100 ? 0 : leapMs * PER_MS));
  expect(Math.max(...slots.map(({ lateMs }) => Math.abs(lateMs)))).toBeLessThan(36);
  expect(breaks(slots)).toBe(leapMs > 0 ? 1 : 0);
});

test('sound whose time has passed is not played late', () => {
  expect(new SoundTimeline().place(0, FRAME, 100 * PER_MS)).toBeUndefined();
});

test('a stretched ramp is still a ramp between the same ends', () => {
  const ramp = Float32Array.of(0, 3, 6, 9);
  expect([...fitted(ramp, { start: 0, length: 10, isFresh: false })]).toEqual([
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
  ]);
});
