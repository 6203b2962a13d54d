import axe from 'axe-core';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import type { RingsidePlayer } from '../../src/element';
import type { View } from '../../src/model/catalog';
import { listenForBeeps, withBeeps } from './support/beeps';
import { untilBeepsAreInTime } from './support/beeps-in-time';
import { launchChromium, launchFirefox } from './support/browsers';
import { Footage } from './support/footage';
import { snapshotInPage } from './support/in-page';
import { y4mLuma } from './support/pictures';
import { catalogOf, ringside, serve, type Server } from './support/ringside';
import { Watcher } from './support/watcher';

const FRAMES = 30;
let folder: string;
let server: Server;
let browser: Browser;
let footage: Footage;
let views: readonly View[];
let last: number;

async function lastRecorded({ origin }: Server): Promise<number> {
  const answer = await fetch(`${origin}/api/streams/stage`);
  return ((await answer.json()) as { recorded?: { last: number } }).recorded?.last ?? 0;
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  const rig = join(folder, 'rig.yaml');
  await ringside('simulate', '-o', folder, ...`--cameras 3 --size 192x108 --frames 30`.split(' '));
  await writeFile(rig, await withBeeps(await readFile(rig, 'utf8'), folder));
  footage = await Footage.of(folder, FRAMES);
  const live = await serve([rig, '--record', join(folder, 'shows'), '--group-length', '15']);
  while ((await lastRecorded(live)) < 360) await new Promise((next) => setTimeout(next, 500));
  await live.stop();
  server = await serve([join(folder, 'shows')]);
  ({ views } = await catalogOf(server.origin, 'stage'));
  last = await lastRecorded(server);
  browser = await launchChromium();
});

afterAll(async () => {
  await Promise.all([browser.close(), server.stop()]);
  await rm(folder, { recursive: true });
});

async function watching(options?: BrowserContextOptions, { origin } = server): Promise<Watcher> {
  const watcher = await Watcher.open(browser, options);
  await watcher.watch(origin);
  return watcher;
}

function freezeAt({ player }: Watcher, frame: number): Promise<void> {
  return player.evaluate((element: RingsidePlayer, to) => {
    element.pause();
    return element.seekToFrame(to);
  }, frame);
}

async function expectFrame(watcher: Watcher, { name, camera }: View, frame?: number) {
  const shot = await watcher.snapshot(camera);
  expect(await footage.frameIn(shot.png, name)).toBe(shot.frame % FRAMES);
  // A server that was busy may have dropped the very frame.
  if (frame !== undefined) expect(frame - shot.frame).toBeOneOf([0, 1, 2, 3]);
}

test('each viewer has its own position, and the end behaves as a video’s does', async () => {
  const [first, second] = [await watching(), await watching()];
  await freezeAt(first, 200);
  await freezeAt(second, 77);
  await expectFrame(first, views[0], 200);
  await expectFrame(second, views[2], 77);
  expect(await first.read('duration')).toBeCloseTo((last + 1) / 30);
  expect(await first.read('isLive')).toBe(false);

  await freezeAt(first, last - 5);
  await first.player.evaluate(async (player: RingsidePlayer) => {
    await player.play();
    await new Promise((resolve) => player.addEventListener('ended', resolve));
  });
  await expectFrame(first, views[1], last);
  expect([await first.read('ended'), await first.read('paused')]).toEqual([true, true]);
  await first.page.getByRole('button', { name: 'Play again' }).click();
  await expect.poll(() => first.read('frame')).toBeLessThan(last - 100);
});

test('the timeline follows the mouse and the keys, and axe-core finds nothing', async () => {
  const watcher = await watching();
  const { page } = watcher;
  const slider = page.getByRole('slider', { name: 'Position' });
  const untilNear = (frame: number, within: number) =>
    expect.poll(async () => Math.abs((await watcher.read('frame')) - frame)).toBeLessThan(within);
  const { x = 0, y = 0, width = 0, height = 0 } = (await slider.boundingBox()) ?? {};

  await page.mouse.move(x + 0.25 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.5 * width, y + height / 2, { steps: 12 });
  await untilNear(last / 2, 8);
  expect(await watcher.read('paused')).toBe(true);
  await page.mouse.up();
  await expect.poll(() => watcher.read('paused')).toBe(false);

  await page.keyboard.press('Space');
  await page.keyboard.press('Home');
  await untilNear(0, 4);
  const camera = await watcher.camera();
  await page.keyboard.press('ArrowRight');
  await untilNear(150, 4);
  await page.keyboard.press('End');
  await page.keyboard.press('j');
  await untilNear(last - 300, 4);
  expect(await watcher.camera()).toEqual(camera);
  await page.keyboard.press('<');
  expect(await page.getByRole('combobox', { name: 'Speed' }).inputValue()).toBe('0.5');

  await page.evaluate(axe.source);
  expect((await page.evaluate<axe.AxeResults>('axe.run()')).violations).toEqual([]);
});

test('a tap on a phone seeks, and it plays on', async () => {
  const phone = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
  const watcher = await watching(phone);
  await watcher.set({ playbackRate: 0.1 });
  await watcher.page.getByRole('slider', { name: 'Position' }).tap();
  await expect
    .poll(async () => Math.abs((await watcher.read('frame')) - last / 2))
    .toBeLessThan(30);
  await expect.poll(() => watcher.read('paused')).toBe(false);
});

test('slow motion is never faster than asked', async () => {
  const watcher = await watching();
  await freezeAt(watcher, 40);
  const elapsedMs = await watcher.player.evaluate(async (player: RingsidePlayer) => {
    const startMs = performance.now();
    player.playbackRate = 0.25;
    await player.play();
    while (player.frame < 61) await new Promise(requestAnimationFrame);
    return performance.now() - startMs;
  });
  console.info(`21 frames at a quarter of 30 frames/s took ${Math.round(elapsedMs)} ms`);
  expect(elapsedMs).toBeGreaterThan(2200);
  await expectFrame(watcher, views[0]);
});

test('sound keeps time with the picture', async () => {
  const watcher = await Watcher.open(browser, { viewport: { width: 360, height: 240 } });
  await listenForBeeps(watcher.page);
  await watcher.watch(server.origin);
  await watcher.player.evaluate((player: RingsidePlayer) =>
    player.addEventListener('ended', () => void player.play()),
  );
  await watcher.page.keyboard.press('m');
  await untilBeepsAreInTime(watcher.page);
});

test('Firefox plays and seeks, in plain', async () => {
  const firefox = await launchFirefox();
  onTestFinished(() => firefox.close());
  const page = await firefox.newPage();
  await page.setViewport({ width: 420, height: 360 });
  await page.goto(`${server.origin}/watch/stage`, { timeout: 120_000 });
  const stats = () => page.$eval('ringside-player', (player) => player.stats);
  await expect.poll(async () => (await stats()).framesShown).toBeGreaterThan(20);
  await page.$eval('ringside-player', (player) => {
    player.pause();
    return player.seekToFrame(100);
  });
  const { base64, frame } = await page.evaluate(snapshotInPage, views[2].camera);
  expect(100 - frame).toBeOneOf([0, 1, 2, 3]);
  expect(await footage.frameIn(Buffer.from(base64, 'base64'), views[2].name)).toBe(frame % FRAMES);
  expect(await stats()).toMatchObject({ rendition: 'plain', decodeErrors: 0 });
});

test('an archive with a damaged group plays around the hole, and on after a restart', async () => {
  const archive = join(folder, 'archive');
  const options = ['--every-picture', '--group-length', '6'];
  await ringside('encode', join(folder, 'rig.yaml'), '-o', archive, ...options);
  const segment = join(archive, '00000000.segment');
  const bytes = await readFile(segment);
  await writeFile(segment, bytes.fill(0, bytes.length >> 1, (bytes.length >> 1) + 512));
  let own = await serve([archive]);
  onTestFinished(() => own.stop());
  const watcher = await watching({}, own);
  await expect.poll(() => watcher.read('ended')).toBe(true);
  await expectFrame(watcher, views[0], 29);

  await freezeAt(watcher, 4);
  await own.stop();
  await watcher.untilState('offline');
  own = await serve([archive], Number(new URL(own.origin).port));
  await watcher.untilState('playing');
  await expectFrame(watcher, views[2], 4);
});

test('a replay follows the rig through a change, both ways, while the show goes on', async () => {
  const rig = join(folder, 'edited.yaml');
  const whole = await readFile(join(folder, 'rig.yaml'), 'utf8');
  await writeFile(rig, whole);
  const live = await serve([rig, '--record', join(folder, 'edited'), '--group-length', '4']);
  onTestFinished(() => live.stop());
  await expect.poll(() => lastRecorded(live)).toBeGreaterThan(30);
  await writeFile(rig, whole.slice(0, whole.indexOf('  - name: cam2')));
  await expect.poll(async () => (await catalogOf(live.origin, 'stage')).views).toHaveLength(2);
  const changed = await lastRecorded(live);
  const watcher = await watching({}, live);
  const cameras = () => watcher.page.locator('.map button').count();

  await freezeAt(watcher, 20);
  await expectFrame(watcher, views[2], 20);
  expect(await cameras()).toBe(3);
  await watcher.page.keyboard.press('Space');
  await expect.poll(() => watcher.read('frame')).toBeGreaterThan(changed + 10);
  expect([await cameras(), await watcher.read('isLive')]).toEqual([2, false]);

  await watcher.set({ playbackRate: 4 });
  await expect.poll(() => watcher.read('isLive')).toBe(true);
  await watcher.untilMoreFrames(5);
  expect(await watcher.read('playbackRate')).toBe(1);
  expect(await watcher.stats()).toMatchObject({ decodeErrors: 0, rendition: 'multiview' });
});

test('groups whose anchor is not their first picture show in order, in both renditions', async () => {
  const flashes = join(folder, 'flashes');
  await ringside('simulate', '-o', flashes, ...'--cameras 3 --size 192x108 --frames 30'.split(' '));
  for (const { name } of views) {
    const video = await readFile(join(flashes, `${name}.y4m`));
    for (const frame of [0, 1, 10, 11, 12, 20]) {
      const luma = y4mLuma(video, frame);
      luma.set(luma.map((sample) => Math.min(235, 2 * sample + 40)));
      // White, since colours that bright would be clipped in a snapshot's RGB.
      const chroma = luma.byteOffset - video.byteOffset + luma.length;
      video.fill(128, chroma, chroma + luma.length / 2);
    }
    await writeFile(join(flashes, `${name}.y4m`), video);
  }
  const truth = await Footage.of(flashes, FRAMES);
  const recording = join(flashes, 'recording');
  const options = ['--key-frames', 'full', '--group-length', '10'];
  const report = await ringside('encode', join(flashes, 'rig.yaml'), '-o', recording, ...options);
  expect(report).toContain('anchors 3 of 3 groups');
  const own = await serve([recording]);
  onTestFinished(() => own.stop());

  for (const rendition of ['multiview', 'plain']) {
    const watcher = await Watcher.open(browser);
    const asRgb = `Object.defineProperty(VideoFrame.prototype, 'format', { value: null });`;
    if (rendition === 'plain') await watcher.alterWorker(asRgb);
    await watcher.watch(own.origin);
    await watcher.set({ camera: views[0].camera });
    const shown = async () => {
      const { png, frame } = await watcher.snapshot();
      expect(await truth.frameIn(png, views[0].name)).toBe(frame);
      return frame;
    };
    for (const frame of [13, 12, 11, 10, 9, 10, 11, 12, 13, 14]) {
      await freezeAt(watcher, frame);
      expect(await shown()).toBe(frame);
    }
    await freezeAt(watcher, 0);
    await watcher.set({ playbackRate: 0.1 });
    await watcher.page.keyboard.press('Space');
    const frames = [await shown()];
    while (frames.at(-1) !== FRAMES - 1) frames.push(await shown());
    expect(frames).toEqual(frames.toSorted((a, b) => a - b));
    console.info(`${rendition}: ${[...new Set(frames)].join(' ')}`);
    expect(await watcher.stats()).toMatchObject({ rendition, decodeErrors: 0 });
  }
});
