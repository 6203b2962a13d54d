import axe from 'axe-core';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { RingsidePlayer } from '../../src/element';
import { Footage } from './support/footage';
import { serveSimulatedRig, type ServedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

const FRAMES = 24;
let recordings: string;
let rig: ServedRig;
let footage: Footage;

beforeAll(async () => {
  recordings = await mkdtemp(join(tmpdir(), 'ringside-'));
  rig = await serveSimulatedRig({
    simulate: `--cameras 4 --size 192x108 --frames ${FRAMES}`,
    serve: `--group-length 10 --plate-interval 3 --record ${recordings}`,
  });
  footage = await Footage.of(rig.folder, FRAMES);
});

afterAll(async () => {
  await rig.close();
  await rm(recordings, { recursive: true });
});

test('a viewer rewinds, freezes, steps, moves and returns to live, each at its frame', async () => {
  const watcher = await Watcher.open(rig.browser);
  const { page, player } = watcher;
  const { views } = rig.catalog;
  /** The frame that the player says it shows, after checking that the picture is that one. */
  const shownFrom = async ({ name, camera }: (typeof views)[number]) => {
    await watcher.set({ camera });
    const { png, frame } = await watcher.snapshot();
    expect(await footage.frameIn(png, name)).toBe(frame % FRAMES);
    return frame;
  };
  const untilAt = async (frame: number) => {
    await expect.poll(() => watcher.read('frame')).toBe(frame);
    expect(await shownFrom(views[0])).toBe(frame);
  };
  await watcher.watch(rig.server.origin);
  await page.getByRole('slider', { name: 'Position' }).waitFor();
  await expect.poll(() => watcher.read('frame')).toBeGreaterThan(90);
  const liveFrame = await shownFrom(views[0]);

  await player.evaluate((element: RingsidePlayer) => element.seekToFrame(5));
  expect(await watcher.read('isLive')).toBe(false);
  await watcher.untilMoreFrames(3);
  await page.keyboard.press('Space');
  const frozen = await shownFrom(views[0]);
  expect(frozen).toBeGreaterThan(5);
  for (const view of views) expect(await shownFrom(view)).toBe(frozen);

  // Over the edge of a group that is predicted from plates, both ways.
  await watcher.set({ currentTime: 49 / 30 });
  await untilAt(49);
  await page.keyboard.press('.');
  await untilAt(50);
  await page.getByRole('button', { name: 'Previous frame' }).click();
  await page.keyboard.press(',');
  await untilAt(48);
  expect(await shownFrom(views[3])).toBe(48);
  await page.evaluate(axe.source);
  expect((await page.evaluate<axe.AxeResults>('axe.run()')).violations).toEqual([]);

  await page.getByRole('button', { name: 'Return to live' }).click();
  expect(await shownFrom(views[2])).toBeGreaterThan(liveFrame);
  expect([await watcher.read('isLive'), await watcher.read('paused')]).toEqual([true, false]);

  // A pause of the live stream holds its very frame from every side too.
  const paused = await player.evaluate((element: RingsidePlayer) => {
    element.pause();
    return element.frame;
  });
  for (const view of [views[0], views[3]]) expect(await shownFrom(view)).toBe(paused);
  expect(await watcher.stats()).toMatchObject({ decodeErrors: 0, rendition: 'multiview' });
});
