import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { magnified, movedIn } from '../../src/controls/poses';
import type { Catalog } from '../../src/model/catalog';
import { launchChromium } from './support/browsers';
import { midway } from './support/midway';
import { lumaOf, psnr, y4mLuma } from './support/pictures';
import { catalogOf, ringside, serve, type Server } from './support/ringside';
import { Watcher } from './support/watcher';

/** One whole group. */
const FRAMES = 30;

let folder: string;
let server: Server;
let browser: Browser;
let catalog: Catalog;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  await ringside('simulate', '-o', folder, '--frames', `${FRAMES}`);
  const recording = join(folder, 'stage');
  await ringside('encode', join(folder, 'rig.yaml'), '-o', recording, '--qp', '25');
  server = await serve([recording, '--loop']);
  browser = await launchChromium();
  catalog = await catalogOf(server.origin, 'stage');
});

afterAll(async () => {
  await Promise.all([browser.close(), server.stop()]);
  await rm(folder, { recursive: true });
});

test('the picture midway between two cameras reaches 31 dB against the truth at its frame', async () => {
  const camera = midway(catalog, 1);
  const [cameraFile, truthFolder] = [join(folder, 'camera.yaml'), join(folder, 'truth')];
  await writeFile(cameraFile, JSON.stringify(camera));
  await ringside('simulate', '-o', truthFolder, '--camera', cameraFile, '--frames', `${FRAMES}`);
  const truth = await readFile(join(truthFolder, 'truth.y4m'));

  const watcher = await Watcher.open(browser);
  await watcher.watch(server.origin, 'stage');
  const { png, frame } = await watcher.snapshot(camera);
  const { data } = lumaOf(png);
  const scores = Array.from({ length: FRAMES }, (_, index) => psnr(data, y4mLuma(truth, index)));
  console.info(`Midway between two cameras: ${scores[frame % FRAMES].toFixed(2)} dB`);
  expect(scores[frame % FRAMES]).toBeGreaterThanOrEqual(31);
  expect(scores.indexOf(Math.max(...scores))).toBe(frame % FRAMES);
  expect(await watcher.stats()).toMatchObject({ leadInMismatches: 0, decodeErrors: 0 });
});

test("the browser's picture is within 1 dB of the server's, on the arc and off it", async () => {
  const watcher = await Watcher.open(browser);
  await watcher.watch(server.origin, 'stage');
  const closeUp = magnified(movedIn(midway(catalog, 4), 0.6), 0.8, [480, 300]);
  for (const camera of [midway(catalog, 5), closeUp]) {
    const { png, frame } = await watcher.snapshot(camera);
    const index = frame % FRAMES;
    const place = await mkdtemp(join(folder, 'viewpoint-'));
    const [cameraFile, drawn] = [join(place, 'camera.yaml'), join(place, 'server.png')];
    await writeFile(cameraFile, JSON.stringify(camera));
    const viewpoint = ['--camera', cameraFile];
    await ringside(
      'render',
      join(folder, 'stage'),
      ...viewpoint,
      '--frame',
      `${index}`,
      '-o',
      drawn,
    );
    await ringside('simulate', '-o', place, ...viewpoint, '--frames', `${index + 1}`, '--no-depth');
    const truth = y4mLuma(await readFile(join(place, 'truth.y4m')), index);
    const [browsers, servers] = [lumaOf(png).data, lumaOf(await readFile(drawn)).data];
    const [browserDb, serverDb] = [psnr(browsers, truth), psnr(servers, truth)];
    console.info(`Browser ${browserDb.toFixed(2)} dB, server ${serverDb.toFixed(2)} dB`);
    expect(Math.abs(browserDb - serverDb)).toBeLessThan(1);
    expect(psnr(browsers, servers)).toBeGreaterThan(42);
  }
});
