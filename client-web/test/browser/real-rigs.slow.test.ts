import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { CameraFile } from '../../src/model/camera';
import { checkedCamera } from '../../src/model/camera-check';
import { distance } from '../../src/model/vectors';
import { launchChromium } from './support/browsers';
import { lumaPsnr, psnr } from './support/pictures';
import { catalogOf, PROJECT, serve } from './support/ringside';
import { Watcher } from './support/watcher';

const RIGS = join(PROJECT, '../shared/data/rigs');
const PHOTOGRAPHS = join(RIGS, '../middlebury-temple-ring');

/** A rig of the four photographs around v19, and the camera that took v19. */
async function templeWithoutV19(): Promise<{ rig: string; leftOut: CameraFile }> {
  const text = await readFile(join(RIGS, 'temple-stills/rig.yaml'), 'utf8');
  const [head, ...cameras] = text.split(/^(?=- name:)/m);
  const entry = (view: number) => cameras.find((one) => one.startsWith(`- name: v${view}`)) ?? '';
  const folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const rig = join(folder, 'rig.yaml');
  const kept = [17, 18, 20, 21].map(entry).join('');
  await writeFile(rig, head + kept.replaceAll('../../middlebury-temple-ring', PHOTOGRAPHS));
  const lists = entry(19).match(/\[.*\]/g) ?? [];
  const [size, focal, principal, x, y, z, position] = lists.map(
    (list) => JSON.parse(list) as number[],
  );
  return { rig, leftOut: checkedCamera({ size, focal, principal, rotation: [x, y, z], position }) };
}

describe.skipIf(!existsSync(RIGS))('real rigs', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  async function watching(name: string, rig = join(RIGS, name, 'rig.yaml')) {
    const server = await serve([rig]);
    onTestFinished(() => server.stop());
    const watcher = await Watcher.open(browser);
    await watcher.watch(server.origin, name);
    return { watcher, catalog: await catalogOf(server.origin, name) };
  }

  test('the temple, filmed sideways, plays upright and matches a photograph that was left out', async () => {
    const { rig, leftOut } = await templeWithoutV19();
    const { watcher, catalog } = await watching('temple-stills', rig);
    const { rotation, size } = await watcher.camera();
    expect(size).toEqual([480, 640]);
    expect(rotation[1][1], 'the picture’s down against the world’s up').toBeLessThan(-0.95);

    const photograph = (view: number) => readFile(join(PHOTOGRAPHS, `templeR00${view}.png`));
    const [truth, ...neighbours] = await Promise.all([19, 18, 20].map(photograph));
    const drawnDb = lumaPsnr((await watcher.snapshot(leftOut)).png, truth);
    const neighbourDb = Math.max(...neighbours.map((neighbour) => lumaPsnr(neighbour, truth)));
    console.info(`Left out: ${drawnDb.toFixed(2)} dB; a neighbour: ${neighbourDb.toFixed(2)} dB`);
    expect(drawnDb).toBeGreaterThan(neighbourDb + 6);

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
