import axe from 'axe-core';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { CameraFile, RingsidePlayer } from '../../src/element';
import type { Catalog } from '../../src/model/catalog';
import { distance } from '../../src/model/vectors';
import { launchChromium } from './support/browsers';
import { Footage } from './support/footage';
import { lumaPsnr, y4mLuma } from './support/pictures';
import { catalogOf, ringside, serve, type Server } from './support/ringside';
import { Watcher } from './support/watcher';

const [FRAMES, GROUP] = [16, 8];
let folder: string;
let anchors: number[];
let server: Server;
let browser: Browser;
let catalog: Catalog;

/** A recording whose groups each begin with a flash. */
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  const rig = `--cameras 3 --size 192x108 --frames ${FRAMES} --sound`;
  await ringside('simulate', '-o', folder, ...rig.split(' '));
  for (const file of [0, 1, 2].map((camera) => join(folder, `cam${camera}.y4m`))) {
    const video = await readFile(file);
    for (const luma of [y4mLuma(video, 0), y4mLuma(video, GROUP)]) {
      luma.set(luma.map((level) => Math.min(235, 1.8 * level + 20)));
    }
    await writeFile(file, video);
  }
  const recording = join(folder, 'stage');
  const coding = `--key-frames estimate --group-length ${GROUP} --json`.split(' ');
  const report = await ringside('encode', join(folder, 'rig.yaml'), '-o', recording, ...coding);
  ({ anchors } = JSON.parse(report) as { anchors: number[] });
  [server, browser] = await Promise.all([serve([recording]), launchChromium()]);
  catalog = await catalogOf(server.origin, 'stage');
});

afterAll(async () => {
  await browser.close();
  await server.stop();
  await rm(folder, { recursive: true });
});

async function pausedAt(watcher: Watcher, frame: number): Promise<void> {
  await watcher.player.evaluate((player: RingsidePlayer, to) => {
    player.pause();
    return player.seekToFrame(to);
  }, frame);
}

async function download(page: Page, press: () => Promise<void>): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent('download'), press()]);
  const saved = join(folder, file.suggestedFilename());
  await file.saveAs(saved);
  return saved;
}

test('a recording whose anchors were moved past a flash is shown in the right order', async () => {
  expect(anchors.map((position) => position > 0)).toEqual([true, true]);
  const watcher = await Watcher.open(browser);
  const [footage] = await Promise.all([Footage.of(folder, FRAMES), watcher.watch(server.origin)]);
  const [{ name, camera }] = catalog.views;
  await watcher.set({ camera });
  for (let frame = 0; frame < GROUP + 4; frame++) {
    await pausedAt(watcher, frame);
    expect(await footage.frameIn((await watcher.snapshot()).png, name)).toBe(frame);
  }

  await pausedAt(watcher, 0);
  const played = await watcher.player.evaluate(async (player: RingsidePlayer) => {
    const frames: number[] = [];
    player.addEventListener('timeupdate', () => frames.push(player.frame));
    player.playbackRate = 0.5;
    await player.play();
    await new Promise((resolve) => player.addEventListener('ended', resolve));
    return frames;
  });
  expect(played).toEqual(played.toSorted((a, b) => a - b));
  expect(new Set(played).size).toBeGreaterThan(1);
  await expect.poll(() => watcher.read('frame')).toBe(FRAMES - 1);
  expect(await watcher.stats()).toMatchObject({ leadInMismatches: 0, decodeErrors: 0 });
});

test('a viewer marks bullet time by keyboard, previews it, and gets a clip that plays', async () => {
  const watcher = await Watcher.open(browser);
  const { page, player } = watcher;
  const [left, , right] = catalog.views.map(({ camera }) => camera);
  await watcher.watch(server.origin);
  await page.getByRole('button', { name: 'Make a clip' }).waitFor();
  await player.press('c');
  const marks = [
    [1, '1', left],
    [5, '1', left],
    [5, '3', right],
    [11, '3', right],
  ] as const;
  for (const [frame, key, camera] of marks) {
    await pausedAt(watcher, frame);
    await page.keyboard.press(key);
    await watcher.untilAt(camera);
    await page.keyboard.press('n');
  }
  await page.getByLabel('Way to key frame 3').selectOption('Freeze 0.5 s');
  await page.getByLabel('Way to key frame 4').selectOption('Play 0.5×');
  await page.getByText('4 key frames, 1 s').waitFor();
  await page.evaluate(axe.source);
  expect((await page.evaluate<axe.AxeResults>('axe.run()')).violations).toEqual([]);

  const moves = await player.evaluateHandle((element: RingsidePlayer) => {
    const seen: [number, CameraFile | null][] = [];
    element.addEventListener('camerachange', () => seen.push([element.frame, element.camera]));
    return seen;
  });
  await player.press('p');
  await expect.poll(async () => (await moves.jsonValue()).length).toBeGreaterThan(1);
  await page.getByRole('button', { name: 'Preview', exact: true }).waitFor();
  const isBetween = (camera: CameraFile | null) =>
    [left, right].every(({ position }) => camera && distance(camera.position, position) > 1e-6);
  const flown = (await moves.jsonValue()).filter(([, camera]) => isBetween(camera));
  expect(new Set(flown.map(([frame]) => frame))).toEqual(new Set([5]));
  expect(await watcher.read('frame')).toBe(11);
  expect(await watcher.read('playbackRate')).toBe(1);

  const press = (name: string) => () => page.getByRole('button', { name }).press('Enter');
  const path = await readFile(await download(page, press('Download path file')), 'utf8');
  expect(path).toContain('  - frame: 5\n    seconds: 0.5\n    view: "cam2"\n');
  const clip = await readFile(await download(page, press('Download clip')));
  const video = await page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const element = Object.assign(document.createElement('video'), { muted: true });
    element.src = URL.createObjectURL(new Blob([bytes], { type: 'video/mp4' }));
    await element.play();
    await new Promise((resolve) => element.addEventListener('ended', resolve));
    const { duration, videoWidth: width, videoHeight: height } = element;
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.getContext('2d')?.drawImage(element, 0, 0);
    const soundBytes = Reflect.get(element, 'webkitAudioDecodedByteCount') as number;
    return { duration, soundBytes, last: canvas.toDataURL().split(',')[1] };
  }, clip.toString('base64'));
  expect(video.duration).toBeCloseTo(31 / 30, 1);
  expect(video.soundBytes).toBeGreaterThan(0);
  await pausedAt(watcher, 10);
  const { png } = await watcher.snapshot(right);
  expect(lumaPsnr(Buffer.from(video.last, 'base64'), png)).toBeGreaterThan(30);
});

test('on a phone, taps mark and remove key frames, and a refusal is shown', async () => {
  const phone = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
  const watcher = await Watcher.open(browser, phone);
  const { page } = watcher;
  const tap = (name: string) => page.getByRole('button', { name }).tap();
  await watcher.watch(server.origin);
  await pausedAt(watcher, 3);
  await tap('Make a clip');
  // Eight freezes of eight seconds are more than a server makes.
  for (let key = 1; key <= 10; key++) {
    await tap('Mark this view and moment');
    if (key > 1) await page.getByLabel(`Way to key frame ${key}`).selectOption('Freeze 8 s');
  }
  await tap('Remove key frame 10');
  await page.getByText('9 key frames, 64 s').waitFor();
  await tap('Download clip');
  await page.getByText('this clip has 1920 frames').waitFor();
});
