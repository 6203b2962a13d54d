import { afterAll, beforeAll, expect, test } from 'vitest';
import { emulateHeadset, eyesWithHeadAt } from './support/headset';
import { psnr } from './support/pictures';
import { serveSimulatedRig, type ServedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

const EYE_PX = 300;

let rig: ServedRig;

beforeAll(async () => {
  rig = await serveSimulatedRig({ simulate: '--cameras 4 --size 320x180 --frames 1' });
});
afterAll(() => rig.close());

/** The middle of what is lit, in pixels right of the eye's axis. */
function centreOf(eye: Float32Array): number {
  const columns = [...eye.keys()].filter((at) => eye[at] > 40).map((at) => at % EYE_PX);
  expect(columns.length).toBeGreaterThan(EYE_PX ** 2 / 50);
  return (
    (columns.reduce((a, b) => Math.min(a, b)) + columns.reduce((a, b) => Math.max(a, b)) - EYE_PX) /
    2
  );
}

test('in a headset an arc is a window that stays in its place as the head turns', async () => {
  const watcher = await Watcher.open(rig.browser, {
    viewport: { width: 2 * EYE_PX, height: EYE_PX },
  });
  await emulateHeadset(watcher.page);
  await watcher.watch(rig.server.origin);
  await watcher.page.getByRole('button', { name: 'headset' }).press('Enter');
  await expect.poll(() => watcher.read('inHeadset')).toBe(true);
  await watcher.untilMoreFrames(3);

  const [left, right] = await eyesWithHeadAt(watcher.page, [0, 0, 0], 0);
  expect(psnr(left, right)).toBeLessThan(35);
  expect(centreOf(left)).toBeGreaterThan(centreOf(right));
  const [turned] = await eyesWithHeadAt(watcher.page, [0, 0, 0], 10);
  // An eye of 90° has half its width to the radian, and more towards its edges.
  const expectedPx = (EYE_PX / 2) * Math.tan((10 * Math.PI) / 180);
  expect((centreOf(turned) - centreOf(left)) / expectedPx).toBeGreaterThan(0.9);
  expect((centreOf(turned) - centreOf(left)) / expectedPx).toBeLessThan(1.6);
});
