import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { psnr } from './support/pictures';
import { serveSimulatedRig, type ServedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

let rig: ServedRig;

beforeAll(async () => {
  rig = await serveSimulatedRig({ simulate: '--cameras 3 --size 192x108 --frames 10' });
});

afterAll(() => rig.close());

const LISTED_DECODERS = `
  self.decoders = [];
  self.VideoDecoder = class extends VideoDecoder {
    constructor(init) {
      super(init);
      decoders.push(Object.assign(this, { init }));
    }
  };`;

const FAULTS = {
  reclaimed: 'one.close(); one.init.error(new DOMException("", "QuotaExceededError"))',
  silent: 'one.decode = () => {}',
};

test('reclaimed and silent decoders are replaced without an error', async () => {
  const watcher = await Watcher.open(rig.browser);
  await watcher.alterWorker(LISTED_DECODERS);
  await watcher.watch(rig.server.origin);
  await watcher.set({ quality: 'full' });
  await watcher.untilMoreFrames(10);
  const [worker] = watcher.page.workers();
  for (const fault of Object.values(FAULTS)) {
    await worker.evaluate(
      `for (const one of decoders.splice(0)) if (one.state === 'configured') { ${fault} } 0`,
    );
    await expect.poll(() => worker.evaluate('decoders.length')).toBeGreaterThan(1);
    await watcher.untilMoreFrames(15);
  }
  expect(await watcher.stats()).toMatchObject({ decodeErrors: 0, rendition: 'multiview' });
});

test('a paused picture outlives a WebGL context that is never given back', async () => {
  const watcher = await Watcher.open(rig.browser);
  await watcher.watch(rig.server.origin);
  await watcher.page.keyboard.press('Space');
  const { frame } = await watcher.snapshot(rig.catalog.views[0].camera);
  const before = await watcher.screen();
  await watcher.page
    .locator('canvas')
    .first()
    .evaluate(async (canvas: HTMLCanvasElement) => {
      canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
      await new Promise((resolve) => canvas.addEventListener('webglcontextlost', resolve));
    });
  expect((await watcher.snapshot()).frame).toBe(frame);
  // The hint fades meanwhile.
  const below = (data: Float32Array) => data.subarray(60 * before.width);
  await expect
    .poll(async () => psnr(below(before.data), below((await watcher.screen()).data)))
    .toBeGreaterThan(28);
  await watcher.page.keyboard.press('Space');
  await watcher.untilMoreFrames(5);
});

test('a hidden tab stops the download, and comes back at the present', async () => {
  const watcher = await Watcher.open(rig.browser);
  await watcher.watch(rig.server.origin);
  // A headless browser has no way to hide a page.
  const hide = (value: boolean) =>
    watcher.page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  const bytesInASecond = async () => {
    const { bytesReceived } = await watcher.stats();
    await sleep(1000);
    return (await watcher.stats()).bytesReceived - bytesReceived;
  };
  await hide(true);
  await expect.poll(bytesInASecond).toBe(0);
  await sleep(1500);

  const status = await fetch(`${rig.server.origin}/api/streams/stage`);
  const { frame } = (await status.json()) as { frame: number };
  await watcher.player.evaluate((player: HTMLMediaElement) => {
    const note = () => (player.dataset.firstTime = String(player.currentTime));
    player.addEventListener('timeupdate', note, { once: true });
  });
  await hide(false);
  await watcher.untilMoreFrames(5);
  const firstTime = Number(await watcher.player.getAttribute('data-first-time'));
  expect(firstTime).toBeGreaterThan(frame / rig.catalog.fps - 0.5);
});
