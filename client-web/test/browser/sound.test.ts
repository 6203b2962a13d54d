import { afterAll, beforeAll, expect, test } from 'vitest';
import { listenForBeeps, withBeeps } from './support/beeps';
import { untilBeepsAreInTime } from './support/beeps-in-time';
import { serveSimulatedRig, type ServedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

let rig: ServedRig;

beforeAll(async () => {
  const simulate = '--cameras 2 --size 128x72 --frames 30';
  rig = await serveSimulatedRig({ simulate, edit: withBeeps });
});

afterAll(() => rig.close());

test.each([
  ['WebCodecs', ''],
  ['decodeAudioData', 'delete window.AudioDecoder'],
])('sound through %s starts when asked for, and keeps time with the picture', async (_, script) => {
  const watcher = await Watcher.open(rig.browser, { viewport: { width: 360, height: 200 } });
  await watcher.page.addInitScript(script);
  await listenForBeeps(watcher.page);
  await watcher.watch(rig.server.origin);
  await watcher.untilMoreFrames(30);
  expect(await watcher.read('muted')).toBe(true);
  expect(await watcher.page.evaluate(() => window.heard.beepsMs)).toEqual([]);

  await watcher.page.getByRole('button', { name: 'Turn sound on' }).click();
  await untilBeepsAreInTime(watcher.page);

  await watcher.page.getByRole('slider', { name: 'Volume' }).press('ArrowLeft');
  expect(await watcher.read('volume')).toBe(0.95);
  await watcher.page.keyboard.press('m');
  expect(await watcher.read('muted')).toBe(true);
  expect((await watcher.stats()).soundOffsetMs).toBeNull();
});
