import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Catalog } from '../../src/model/catalog';
import { launchChromium } from './support/chromium';
import { midway } from './support/midway';
import { lumaOf, psnr, y4mLuma } from './support/pictures';
import { ringside, serve, type Server } from './support/ringside';
import { catalogOf, Watcher } from './support/watcher';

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
