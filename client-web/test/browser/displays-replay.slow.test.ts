import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { RingsidePlayer } from '../../src/element';
import { serveSimulatedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

test('a display mode goes on through a replay, and back to the live rendition', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  const profile = join(folder, 'four.yaml');
  await writeFile(profile, 'views: 4\nsize: [128, 72]\ncone: 8');
  const rig = await serveSimulatedRig({
    simulate: '--cameras 3 --size 128x72 --frames 10',
    serve: `--display ${profile} --record ${join(folder, 'recorded')}`,
  });
  onTestFinished(async () => {
    await rig.close();
    await rm(folder, { recursive: true });
  });
  const watcher = await Watcher.open(rig.browser);
  await watcher.watch(rig.server.origin, 'stage', '?display=quilt');
  await watcher.untilRendition('four');
  await expect
    .poll(() => watcher.player.evaluate(({ seekable }: RingsidePlayer) => seekable.length))
    .toBe(1);

  const frame = await watcher.player.evaluate(async (player: RingsidePlayer) => {
    const first = Math.ceil(player.seekable.start(0) * 30) + 2;
    player.pause();
    await player.seekToFrame(first);
    return first;
  });
  expect(await watcher.read('frame')).toBe(frame);
  expect(await watcher.stats()).toMatchObject({ rendition: 'multiview' });
  expect(await watcher.page.locator('canvas').first().getAttribute('width')).toBe('256');

  await watcher.player.evaluate((player: RingsidePlayer) => player.goLive());
  await watcher.untilRendition('four');
  await watcher.untilMoreFrames(3);
  expect(await watcher.read('seeking')).toBe(false);
  expect((await watcher.snapshot()).frame).toBeGreaterThan(frame);

  await watcher.set({ display: 'flat' as never });
  await expect.poll(async () => (await watcher.stats()).rendition).not.toBe('four');
});
