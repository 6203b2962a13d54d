import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { distance } from '../../src/model/vectors';
import { launchChromium } from './support/chromium';
import { midway } from './support/midway';
import { lumaOf, lumaPsnr, psnr } from './support/pictures';
import { PROJECT, serve } from './support/ringside';
import { catalogOf, Watcher } from './support/watcher';

const RIGS = join(PROJECT, '../shared/data/rigs');

describe.skipIf(!existsSync(RIGS))('real rigs', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  async function watching(name: string) {
    const server = await serve([join(RIGS, name, 'rig.yaml')]);
    onTestFinished(() => server.stop());
    const watcher = await Watcher.open(browser);
    await watcher.watch(server.origin, name);
    return { watcher, catalog: await catalogOf(server.origin, name) };
  }

  test('the temple, filmed sideways, plays upright and is seen from between its cameras', async () => {
    const { watcher, catalog } = await watching('temple');
    const { rotation, size } = await watcher.camera();
    expect(size).toEqual([480, 640]);
    expect(rotation[1][1], 'the picture’s down against the world’s up').toBeLessThan(-0.95);

    const [left, right] = [catalog.views[2].camera, catalog.views[3].camera];
    const pictures: Buffer[] = [];
    for (const camera of [left, midway(catalog, 2), right])
      pictures.push((await watcher.snapshot(camera)).png);
    const apart = lumaPsnr(pictures[0], pictures[2]);
    for (const side of [pictures[0], pictures[2]]) {
      expect(lumaPsnr(pictures[1], side)).toBeGreaterThan(apart);
      expect(lumaPsnr(pictures[1], side)).toBeLessThan(30);
    }
    const { data } = lumaOf(pictures[1]);
    expect(data.filter((luma) => luma > 80).length / data.length).toBeGreaterThan(0.1);

    await watcher.drag(-40);
    const { position } = await watcher.camera();
    const gaps = catalog.views.map(({ camera }) => distance(camera.position, position));
    expect(Math.min(...gaps)).toBeGreaterThan(0.01);
    expect(await watcher.stats()).toMatchObject({ leadInMismatches: 0, decodeErrors: 0 });
  });

  test('four cameras in the corners of a room are shown one at a time', async () => {
    const { watcher, catalog } = await watching('pose2sim');
    await watcher.page.keyboard.press('1');
    await watcher.untilAt(catalog.views[0].camera);
    await watcher.snapshot();
    const first = await watcher.screen();
    await watcher.page.keyboard.press('ArrowRight');
    await watcher.untilAt(catalog.views[1].camera);
    await expect.poll(async () => psnr(first.data, (await watcher.screen()).data)).toBeLessThan(22);
    await watcher.drag(-150);
    await watcher.untilAt(catalog.views[2].camera);
    await expect.poll(async () => (await watcher.stats()).views).toEqual([catalog.views[2].name]);
    expect(await watcher.stats()).toMatchObject({ leadInMismatches: 0, decodeErrors: 0 });
  });
});
