import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DecoderLostError } from '../../src/decode/h264-decoder';
import { seededRandom } from '../support/random';
import { Bench, codedInstant } from './bench';

let bench: Bench;

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, at) => from + at);
const lastViews = () => bench.delivered.at(-1)?.views.map(({ name }) => name);

beforeEach(() => {
  vi.useFakeTimers();
  bench = new Bench();
  bench.playout.want(['v0', 'v1']);
});

afterEach(() => {
  vi.useRealTimers();
  for (const { stamp, views } of bench.delivered) {
    for (const { colour, depth } of views) {
      expect(colour.y.data[0], 'colour of the stamped instant').toBe(stamp.frame);
      expect(depth.data[0], 'depth that holds').toBe(stamp.frame - (stamp.frame % 2));
    }
  }
});

test('every instant is delivered, evenly spaced and across groups', async () => {
  await bench.run(35);
  expect(bench.frames).toEqual(range(0, 35));
  const dues = bench.delivered.slice(-30).map(({ dueMs }) => dueMs);
  expect(dues.map((due) => due - dues[0])).toEqual(range(0, 30).map((frame) => 100 * frame));
});

test('joining in mid-group shows none of its old frames', async () => {
  bench.frame = 17;
  await bench.run(3);
  expect(bench.frames[0]).toBeGreaterThanOrEqual(16);
});

test('a plate that comes in front of an anchor is not shown', async () => {
  bench.playout.receive([codedInstant(0, ['v0']), codedInstant(30, ['v0'])]);
  await vi.advanceTimersByTimeAsync(100);
  expect(bench.frames).toEqual([30]);
});

test('the others play on while a new view catches up', async () => {
  bench.decodeMs = 30;
  await bench.run(7);
  bench.playout.want(['v1', 'v2']);
  await bench.run(9);
  expect(bench.frames).toEqual(range(0, 16));
  expect(lastViews()).toEqual(['v1', 'v2']);
});

test('under random switching time never goes back, and no decoder is left open', async () => {
  const random = seededRandom(3);
  bench.decodeMs = 15;
  while (bench.frame < 240) {
    const first = Math.floor(3 * random());
    bench.playout.want([`v${first}`, `v${first + 1}`]);
    await bench.run(Math.ceil(4 * random()));
  }
  const frames = bench.delivered.map(({ stamp }) => stamp.frame);
  expect(frames).toEqual(frames.toSorted((a, b) => a - b));
  expect(bench.frames.length).toBeGreaterThan(180);
  bench.playout.close();
  await vi.runAllTimersAsync();
  expect(bench.openDecoders.size).toBe(0);
  expect(bench.counters.decodeErrors).toBe(0);
});

test('a decoder at half the speed of the stream skips, and its delay stays bounded', async () => {
  bench.decodeMs = 200;
  await bench.run(250);
  expect(bench.frames.at(-1)).toBeGreaterThan(220);
  expect(Math.max(...bench.delivered.map(({ framesBehind }) => framesBehind))).toBeLessThan(22);
});

test('a page that took nothing for a while goes on at the present', async () => {
  await bench.run(3);
  bench.hasRoom = false;
  await bench.run(50);
  bench.hasRoom = true;
  await bench.run(1);
  expect(bench.frames[3]).toBeGreaterThanOrEqual(52);
});

test('after a group that was cut short, it resumes at the next anchor', async () => {
  await bench.run(4);
  bench.frame = 20;
  await vi.advanceTimersByTimeAsync(1600);
  await bench.run(3);
  expect(bench.frames).toEqual([0, 1, 2, 3, 20, 21, 22]);
});

test('a decoder error costs the rest of its group, without a word', async () => {
  bench.failureAt = (frame) => (frame === 5 ? new Error('bad slice') : undefined);
  await bench.run(14);
  expect(bench.frames).toEqual([...range(0, 5), ...range(10, 14)]);
  expect(bench.counters.decodeErrors).toBe(2);
  expect(bench.troubles).toEqual([]);
});

test('a decoder that is taken away costs no picture', async () => {
  const losses = new Set([5]);
  bench.failureAt = (frame) => (losses.delete(frame) ? new DecoderLostError() : undefined);
  await bench.run(14);
  expect(bench.frames).toEqual(range(0, 14));
  expect(bench.counters.decodeErrors).toBe(0);
});

test('a decoder that fails on three groups in a row gives up on multiview', async () => {
  bench.failureAt = () => new Error('bad slice');
  await bench.run(20);
  expect(bench.multiviewFailures).toBe(0);
  await bench.run(5);
  expect(bench.multiviewFailures).toBe(1);
});

test('a pause stops the download, yet every view of its instant can be seen', async () => {
  await bench.run(15);
  bench.playout.pause(codedInstant(12, []).stamp);
  await bench.run(40);
  expect(bench.selection).toEqual([]);
  bench.playout.want(['v2', 'v3']);
  await bench.run(1);
  expect(bench.delivered.at(-1)).toMatchObject({ stamp: { frame: 12 }, frozen: true });
  expect(lastViews()).toEqual(['v2', 'v3']);

  bench.delivered.length = 0;
  bench.playout.play();
  await bench.run(2);
  expect(bench.frames[0]).toBeGreaterThanOrEqual(55);
});
