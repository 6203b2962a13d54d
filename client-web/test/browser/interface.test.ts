import axe from 'axe-core';
import type { BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { distance } from '../../src/model/vectors';
import { serveSimulatedRig, type ServedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

let rig: ServedRig;

beforeAll(async () => {
  rig = await serveSimulatedRig({ simulate: '--size 192x108 --frames 10 --sound' });
});

afterAll(() => rig.close());

async function watching(options?: BrowserContextOptions, hash?: string): Promise<Watcher> {
  const watcher = await Watcher.open(rig.browser, options);
  await watcher.watch(rig.server.origin, 'stage', hash);
  return watcher;
}

async function violations({ page }: Watcher): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run()');
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test('a copied link restores the viewpoint, and so does the address', async () => {
  const watcher = await watching({ permissions: ['clipboard-read', 'clipboard-write'] });
  await watcher.drag(-70);
  await watcher.page.keyboard.press('+');
  await watcher.page.getByRole('button', { name: 'Settings' }).click();
  await watcher.page.getByRole('button', { name: 'Copy link' }).click();
  await watcher.page.getByText('Link copied').waitFor();
  const link = await watcher.page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(() => watcher.page.url()).toBe(link);

  const friend = await watching({}, new URL(link).hash);
  const { position } = await friend.camera();
  await expect
    .poll(async () => distance((await watcher.camera()).position, position))
    .toBeLessThan(1e-3);
  expect(
    Math.min(...rig.catalog.views.map(({ camera }) => distance(camera.position, position))),
  ).toBeGreaterThan(0.05);
});

test('the sweep travels by itself, turns at the end, and yields to the viewer', async () => {
  const watcher = await watching({}, '#at=0.95');
  const toEnd = async () =>
    distance((await watcher.camera()).position, rig.catalog.views[7].camera.position);
  const start = await toEnd();
  await watcher.page.getByRole('button', { name: 'Sweep' }).click();
  await expect.poll(toEnd).toBeLessThan(start / 2);
  await expect.poll(toEnd).toBeGreaterThan(start);
  await watcher.page.keyboard.press('1');
  await watcher.untilAt(rig.catalog.views[0].camera);
  expect(await watcher.read('sweep')).toBe(false);
});

test('by keyboard alone: quality, statistics with references, and full screen', async () => {
  const watcher = await watching({}, '#at=0');
  const { page } = watcher;
  const press = async (keys: string) => {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
  };
  await press('Tab Tab Tab Tab Tab Enter ArrowRight');
  expect(await watcher.read('quality')).toBe('full');
  await press('Tab Tab Space');
  const rowOf = (view: string) => page.getByRole('row', { name: view }).allTextContents();
  await expect.poll(async () => (await rowOf('cam0')).join()).toMatch(/every picture\d+ kb\/s/);
  await expect.poll(async () => (await rowOf('cam4')).join()).toContain('as a reference');
  expect(await rowOf('cam7')).toEqual([]);

  await press('Shift+Tab Shift+Tab ArrowRight');
  await watcher.untilRendition('half');
  await watcher.untilAt(rig.catalog.views[0].camera);
  await press('Escape');
  await expect.poll(() => page.getByRole('radiogroup').count()).toBe(0);
  await press('Tab Enter');
  await page.getByRole('button', { name: 'Leave full screen' }).waitFor();
  expect(await page.evaluate(() => document.fullscreenElement?.localName)).toBe('ringside-player');
});

test('on a phone without full screen, every control is in reach and the player fills the window', async () => {
  const watcher = await Watcher.open(rig.browser, PHONE);
  const { page } = watcher;
  await page.addInitScript(
    'Object.defineProperty(document, "fullscreenEnabled", { value: false })',
  );
  await watcher.watch(rig.server.origin);
  for (const name of ['Pause', 'Turn sound on', 'Sweep', 'Settings', 'Full screen']) {
    const button = page.getByRole('button', { name });
    const { x, width, height } = (await button.boundingBox()) ?? { x: -1, width: 0, height: 0 };
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
    expect(Math.min(x, PHONE.viewport.width - x - width)).toBeGreaterThan(0);
    await button.tap();
  }
  expect(await watcher.player.boundingBox()).toEqual({ x: 0, y: 0, ...PHONE.viewport });
});

test('axe-core finds nothing on the pages, with every panel open or in trouble', async () => {
  const watcher = await watching({ viewport: { width: 920, height: 420 + 52 } });
  const { page } = watcher;
  for (const key of ['Space', 'i']) await page.keyboard.press(key);
  await page.getByRole('button', { name: 'Settings' }).click();
  expect(await violations(watcher)).toEqual([]);
  await page.goto(`${rig.server.origin}/watch/nothing`);
  await watcher.untilState('unknown-stream');
  expect(await violations(watcher)).toEqual([]);
  await page.goto(rig.server.origin);
  await page.getByRole('link', { name: 'stage' }).waitFor();
  expect(await violations(watcher)).toEqual([]);
});

test('the list shows a thumbnail, and renews it', async () => {
  const { page } = await Watcher.open(rig.browser);
  await page.goto(rig.server.origin);
  const image = page.getByRole('link', { name: 'stage' }).locator('img');
  expect(await image.evaluate((one: HTMLImageElement) => one.naturalWidth)).toBeGreaterThan(0);
  const first = await image.screenshot();
  await expect
    .poll(async () => first.equals(await image.screenshot().catch(() => first)))
    .toBe(false);
});
