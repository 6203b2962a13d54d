import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { magnified, subjectDistance } from '../../src/controls/poses';
import type { CameraFile } from '../../src/element';
import type { Catalog } from '../../src/model/catalog';
import { plus, times } from '../../src/model/vectors';
import { launchChromium } from './support/browsers';
import { psnr, y4mLuma } from './support/pictures';
import { cellOf, lumaAt, lumaPlane, resized, rgbOf, rgbPsnr, type Rgb } from './support/rgb';
import { catalogOf, ringside, serve, type Server } from './support/ringside';
import { Watcher } from './support/watcher';

const [COLUMNS, ROWS, VIEWS] = [3, 2, 6];
const [PITCH, SLOPE, OFFSET] = [2.4137, -0.2871, 0.313];
const PROFILE = `views: ${VIEWS}
size: [192, 108]
cone: 12
lenticular: { pitch: ${PITCH}, slope: ${SLOPE}, offset: ${OFFSET} }`;
const WINDOW = { viewport: { width: 400, height: 420 } };

let folder: string;
let server: Server;
let browser: Browser;
let catalog: Catalog;
/** By the reference pre-filter, from left to right. */
let computedViews: Buffer[];

// One still picture, looped, so that every instant is the same.
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  const [rig, profile, recording] = ['rig.yaml', 'six.yaml', 'coded'].map((name) =>
    join(folder, name),
  );
  await ringside('simulate', '-o', folder, ...'--cameras 3 --size 256x144 --frames 1'.split(' '));
  await writeFile(profile, PROFILE);
  const quality = ['--display', profile, '--qp', '18'];
  await ringside('encode', rig, '-o', recording, ...quality);
  await writeFile(
    rig,
    (await readFile(rig, 'utf8'))
      .replace('name: stage', 'name: live')
      .replace('fps: 30', 'fps: 10'),
  );
  [server, browser] = await Promise.all([
    serve([rig, recording, ...quality]),
    launchChromium(),
    ringside('decode', recording, '-o', join(folder, 'views')),
  ]);
  catalog = await catalogOf(server.origin, 'live');
  const files = Array.from({ length: VIEWS }, (_, view) =>
    join(folder, 'views', `view${view}.y4m`),
  );
  computedViews = await Promise.all(files.map(async (file) => y4mLuma(await readFile(file), 0)));
});

afterAll(async () => {
  await Promise.all([browser.close(), server.stop()]);
  await rm(folder, { recursive: true });
});

async function watch(stream: string, mode: string, workerScript = ''): Promise<Watcher> {
  const watcher = await Watcher.open(browser, WINDOW);
  await watcher.alterWorker(workerScript);
  await watcher.page.addInitScript(`{
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return getContext.call(this, kind, { ...options, preserveDrawingBuffer: true });
    };
  }`);
  await watcher.watch(server.origin, stream, `?display=${mode}`);
  return watcher;
}

/** The canvas's own pixels, once the latest change has been drawn. */
async function canvasOf({ player }: Watcher): Promise<Rgb> {
  const address = await player.evaluate(async ({ shadowRoot }) => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    return shadowRoot?.querySelector('canvas')?.toDataURL() ?? '';
  });
  return rgbOf(Buffer.from(address.split(',')[1], 'base64'));
}

/** The leftmost view is at the bottom left, and rows fill to the right and then upward. */
function tilesOf(quilt: Rgb): Rgb[] {
  return [1, 0].flatMap((row) =>
    [0, 1, 2].map((column) => cellOf(quilt, COLUMNS, ROWS, column, row)),
  );
}

function expectComputedOrder(quilt: Rgb, leastDb: number): void {
  tilesOf(quilt).forEach((tile, view) => {
    const scores = computedViews.map((computed) => psnr(lumaPlane(tile), computed));
    expect(scores.indexOf(Math.max(...scores))).toBe(view);
    expect(scores[view]).toBeGreaterThan(leastDb);
  });
}

test('a live quilt has its tiles in order, and a lenticular screen interleaves them', async () => {
  const watcher = await watch('live', 'quilt');
  await watcher.untilRendition('six');
  await expect.poll(async () => (await watcher.stats()).leadInsChecked).toBeGreaterThan(0);
  await watcher.player.evaluate((player: HTMLMediaElement) => player.pause());
  const quilt = await canvasOf(watcher);
  expectComputedOrder(quilt, 33);
  expect(await watcher.page.locator('.hint').textContent()).toBe('');
  expect(await watcher.stats()).toMatchObject({ leadInMismatches: 0, decodeErrors: 0 });

  await watcher.player.evaluate(
    ({ style }) =>
      (style.cssText =
        'position: fixed; top: 0; left: 0; width: 384px; height: 216px; border-radius: 0; margin: 0; z-index: 9'),
  );
  await watcher.set({ display: 'lenticular' as never });
  await expect.poll(async () => (await canvasOf(watcher)).width).toBe(384);
  await watcher.page.locator('.overlay').evaluate(({ style }) => (style.display = 'none'));
  const screen = rgbOf(await watcher.player.screenshot());
  const views = tilesOf(quilt).map((tile) => resized(tile, 384, 216));
  const interleaved = (offset: number): Rgb => ({
    ...screen,
    at: (x, y, channel) => {
      const lenses = (x + (channel + 0.5) / 3 - SLOPE * y) / PITCH - offset;
      return views[VIEWS - 1 - Math.floor((lenses - Math.floor(lenses)) * VIEWS)].at(x, y, channel);
    },
  });
  expect(rgbPsnr(screen, interleaved(OFFSET))).toBeGreaterThan(48);
  expect(rgbPsnr(screen, interleaved(OFFSET + 1 / VIEWS))).toBeLessThan(35);
});

test('the left eye is on the left, and behind the red glass', async () => {
  const watcher = await watch('live', 'side-by-side');
  await watcher.set({ quality: 'full', display: { depth: 2 } as never });
  const camera = await watcher.camera();
  expect(await watcher.page.locator('.hint').textContent()).toBe('Drag to move around');
  const { width, height } = await canvasOf(watcher);
  const middle = magnified(camera, height / camera.size[1], [width / 2, height]);
  // Twice the usual thirtieth of the subject's distance, and parallel, with the subject at rest.
  const eyeAt = async (side: number) => {
    const eye: CameraFile = {
      ...middle,
      position: plus(
        middle.position,
        times(middle.rotation[0], (side * subjectDistance(catalog)) / 30),
      ),
      principal: [middle.principal[0] + (side * middle.focal[0]) / 30, middle.principal[1]],
    };
    return rgbOf((await watcher.snapshot(eye)).png);
  };
  const [left, right] = [await eyeAt(-1), await eyeAt(1)];
  const halfOf = async (column: number, eye: Rgb) => {
    const pair = await canvasOf(watcher);
    return rgbPsnr(resized(cellOf(pair, 2, 1, column, 0), eye.width, eye.height), eye);
  };
  expect(rgbPsnr(left, right)).toBeLessThan(22);
  await expect.poll(() => halfOf(0, left)).toBeGreaterThan(29);
  await expect.poll(() => halfOf(1, right)).toBeGreaterThan(29);

  await watcher.player.focus();
  await watcher.page.getByRole('button', { name: 'Settings' }).click();
  await watcher.page.getByRole('switch', { name: 'Swap eyes' }).check();
  await expect.poll(() => halfOf(0, right)).toBeGreaterThan(29);
  await watcher.page.getByRole('switch', { name: 'Swap eyes' }).uncheck();
  await watcher.page.getByRole('combobox', { name: 'Display' }).selectOption('anaglyph');
  const anaglyph: Rgb = { ...left, at: (x, y, c) => (c ? right.at(x, y, c) : lumaAt(left, x, y)) };
  await expect
    .poll(async () => rgbPsnr(resized(await canvasOf(watcher), left.width, left.height), anaglyph))
    .toBeGreaterThan(29);
});

test('the simulated display has the sharp views on the left and the pre-filtered on the right', async () => {
  const watcher = await watch('live', 'simulated');
  await watcher.untilRendition('six-compare');
  await watcher.set({ display: { head: -1, crosstalk: 0 } as never });
  const both = await canvasOf(watcher);
  const [unfiltered, filtered] = [0, 1].map((column) => lumaPlane(cellOf(both, 2, 1, column, 0)));
  const detail = (plane: Float32Array) => psnr(plane.subarray(1), plane.subarray(0, -1));
  expect(psnr(filtered, computedViews[0])).toBeGreaterThan(psnr(unfiltered, computedViews[0]) + 3);
  expect(detail(unfiltered)).toBeLessThan(detail(filtered) - 1);
  expect(await watcher.page.getByText('Pre-filtered').isVisible()).toBe(true);

  await watcher.set({ display: { crosstalk: 0.5 } as never });
  const mixed = lumaPlane(cellOf(await canvasOf(watcher), 2, 1, 1, 0));
  expect(psnr(mixed, computedViews[1])).toBeGreaterThan(psnr(filtered, computedViews[1]) + 1);
});

test('a recording that was coded for a display shows its own views', async () => {
  const watcher = await watch('stage', 'quilt');
  await expect.poll(async () => (await watcher.stats()).views).toHaveLength(VIEWS);
  await expect
    .poll(async () => {
      const tiles = tilesOf(await canvasOf(watcher));
      return Math.min(...tiles.map((tile, view) => psnr(lumaPlane(tile), computedViews[view])));
    })
    .toBeGreaterThan(40);
});

test('a browser that cannot build lead-ins gets the views as one quilt', async () => {
  const refusesLargeChunks = `
    const { decode } = VideoDecoder.prototype;
    VideoDecoder.prototype.decode = function (chunk) {
      if (chunk.byteLength > 31000 && chunk.byteLength < 34000) throw new Error('too large');
      decode.call(this, chunk);
    }`;
  const watcher = await watch('live', 'quilt', refusesLargeChunks);
  await watcher.untilRendition('six-quilt');
  expectComputedOrder(await canvasOf(watcher), 33);
});
