import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { midway } from './support/midway';
import { psnr } from './support/pictures';
import { Proxy } from './support/proxy';
import { serveSimulatedRig, type ServedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

let rig: ServedRig;

async function behindProxy(): Promise<{ proxy: Proxy; watcher: Watcher }> {
  const proxy = await Proxy.before(rig.server.origin);
  onTestFinished(() => proxy.close());
  return { proxy, watcher: await Watcher.open(rig.browser) };
}

// Round trips are counted, not timed: the proxy lets the viewer ask once, and then goes deaf.
describe('within one endless group', () => {
  const [FPS, GROUP_LENGTH] = [2, 600];
  const WITHOUT_YUV = 'Object.defineProperty(VideoFrame.prototype, "format", { value: null })';

  beforeAll(async () => {
    rig = await serveSimulatedRig({
      simulate: '--size 192x108 --frames 4',
      serve: `--group-length ${GROUP_LENGTH}`,
      edit: (text) => text.replace(/^fps: .*/m, `fps: ${FPS}`),
    });
  });
  afterAll(() => rig.close());

  describe.each([
    ['multiview', ''],
    ['plain', WITHOUT_YUV],
  ])('in %s', (rendition, script) => {
    test('the first picture needs one round trip', async () => {
      const { proxy, watcher } = await behindProxy();
      await watcher.alterWorker(script);
      proxy.goDeafAfter('"type"');
      await watcher.watch(proxy.origin);
      expect(await watcher.stats()).toMatchObject({ rendition });
      expect(await watcher.read('currentTime')).toBeLessThan(GROUP_LENGTH / FPS);
      expect(proxy.sockets).toBe(1);
    });

    test('a jump to the farthest camera needs one round trip, and shows nothing old', async () => {
      const { proxy, watcher } = await behindProxy();
      await watcher.alterWorker(script);
      await watcher.watch(proxy.origin, 'stage', '#at=0');
      await watcher.set({ quality: 'full' });
      const before = await watcher.snapshot();
      proxy.goDeafAfter('cam7');
      await watcher.page.keyboard.press('8');
      await watcher.untilAt(rig.catalog.views[7].camera);
      const { frame } = await watcher.snapshot();
      expect(frame).toBeGreaterThanOrEqual(before.frame);
      expect(frame).toBeLessThan(GROUP_LENGTH);
      expect(proxy.sockets).toBe(1);
    });
  });
});

describe('on a changing network', () => {
  beforeAll(async () => {
    rig = await serveSimulatedRig({ simulate: '--size 256x144 --frames 30', serve: '--qp 22' });
  });
  afterAll(() => rig.close());

  test('a third of the bandwidth costs quality, but neither motion nor time', async () => {
    const { proxy, watcher } = await behindProxy();
    await watcher.watch(proxy.origin);
    await watcher.set({ camera: midway(rig.catalog, 3) });
    const isFull = async () => {
      const { rendition, views } = await watcher.stats();
      return rendition === 'multiview' && views.length === 2;
    };
    await watcher.untilMoreFrames(30);
    await expect.poll(isFull).toBe(true);
    const [startMs, { bytesReceived }] = [Date.now(), await watcher.stats()];
    await sleep(2000);
    const bits = 8 * ((await watcher.stats()).bytesReceived - bytesReceived);
    proxy.bitsPerSecond = (1000 * bits) / (Date.now() - startMs) / 3;

    await watcher.untilRendition('half');
    await watcher.untilMoreFrames(60);
    await expect.poll(async () => (await watcher.stats()).latencyMs).toBeLessThan(1000);
    proxy.bitsPerSecond = Infinity;
    await expect.poll(isFull).toBe(true);
    expect(await watcher.stats()).toMatchObject({ decodeErrors: 0, leadInMismatches: 0 });
    expect(proxy.sockets).toBe(1);
  });

  test('the picture moves on from the views at hand while a request goes unanswered', async () => {
    const { proxy, watcher } = await behindProxy();
    await watcher.watch(proxy.origin, 'stage', '#at=0');
    const before = await watcher.screen();
    proxy.freeze();
    await watcher.set({ camera: midway(rig.catalog, 2) });
    await expect
      .poll(async () => psnr(before.data, (await watcher.screen()).data))
      .toBeLessThan(20);
    expect(proxy.sockets).toBe(1);
  });

  test.each(['cut', 'freeze'] as const)('it recovers from a %s by itself', async (fault) => {
    const { proxy, watcher } = await behindProxy();
    await watcher.watch(proxy.origin);
    proxy[fault]();
    await expect.poll(() => proxy.sockets).toBe(2);
    await watcher.untilState('playing');
    await watcher.untilMoreFrames(5);
  });
});
