import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { CameraFile } from '../../src/element';
import { launchFirefox } from './support/browsers';
import { snapshotInPage } from './support/in-page';
import { midway } from './support/midway';
import { lumaOf, psnr, rednessOf, y4mLuma, y4mRedness } from './support/pictures';
import { ringside } from './support/ringside';
import { serveSimulatedRig, type ServedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

const FRAMES = 10;

let rig: ServedRig;
let camera: CameraFile;
let truth: Buffer;

beforeAll(async () => {
  rig = await serveSimulatedRig({
    simulate: `--cameras 3 --size 384x216 --frames ${FRAMES}`,
    serve: '--qp 22',
  });
  camera = midway(rig.catalog, 0);
  const [file, folder] = [join(rig.folder, 'camera.yaml'), join(rig.folder, 'truth')];
  await writeFile(file, JSON.stringify(camera));
  await ringside('simulate', '-o', folder, '--camera', file, '--frames', `${FRAMES}`, '--no-depth');
  truth = await readFile(join(folder, 'truth.y4m'));
});

afterAll(() => rig.close());

function expectTruth(who: string, { png, frame }: { png: Buffer; frame: number }): void {
  const { data } = lumaOf(png);
  const scores = Array.from({ length: FRAMES }, (_, index) => psnr(data, y4mLuma(truth, index)));
  const lumaDb = scores[frame % FRAMES];
  const rednessDb = psnr(rednessOf(png), y4mRedness(truth, frame % FRAMES));
  console.info(`${who}: luma ${lumaDb.toFixed(2)} dB, red difference ${rednessDb.toFixed(2)} dB`);
  expect(lumaDb).toBe(Math.max(...scores));
  expect(lumaDb).toBeGreaterThan(30);
  expect(rednessDb).toBeGreaterThan(34);
}

test('Chromium plays multiview, true to the simulator', async () => {
  const watcher = await Watcher.open(rig.browser);
  await watcher.watch(rig.server.origin);
  await watcher.set({ quality: 'full' });
  expectTruth('Chromium', await watcher.snapshot(camera));
  await watcher.untilRendition('multiview');
});

test('Firefox plays plain, true to the simulator', async () => {
  const firefox = await launchFirefox();
  onTestFinished(() => firefox.close());
  const page = await firefox.newPage();
  await page.setViewport({ width: 420, height: 320 });
  await page.goto(`${rig.server.origin}/watch/stage`, { timeout: 120_000 });
  await page.$eval('ringside-player', (player) => (player.quality = 'full'));
  const stats = () => page.$eval('ringside-player', (player) => player.stats);
  await expect.poll(async () => (await stats()).framesShown).toBeGreaterThan(10);
  const { base64, frame } = await page.evaluate(snapshotInPage, camera);
  expectTruth('Firefox', { png: Buffer.from(base64, 'base64'), frame });
  await expect
    .poll(stats)
    .toMatchObject({ rendition: 'plain', leadInsChecked: 0, decodeErrors: 0 });
});

describe('a Chromium whose decoder is made to', () => {
  const afterCopy = (change: string) => `
    const copyTo = VideoFrame.prototype.copyTo;
    VideoFrame.prototype.copyTo = async function (buffer) {
      const [layout, bytes] = [await copyTo.call(this, buffer), new Uint8Array(buffer)];
      const luma = (2 * bytes.length) / 3;
      ${change}
      return layout;
    };`;
  const format = (name: string | null) =>
    `Object.defineProperty(VideoFrame.prototype, 'format', { value: ${JSON.stringify(name)} });`;
  const fullRangeNv12 = afterCopy(`
    const [planar, out] = [bytes.slice(), new Uint8ClampedArray(buffer)];
    for (let at = 0; at < luma; at++) out[at] = ((planar[at] - 16) * 255) / 219;
    for (let at = 0; at < luma / 2; at++)
      out[luma + at] = 128 + ((planar[luma + (at >> 1) + (at % 2) * luma / 4] - 128) * 255) / 224;`);
  const buffersOf = (bytes: string) => `
    const { configure, decode } = VideoDecoder.prototype;
    VideoDecoder.prototype.configure = function (config) {
      this.pixels = config.codedWidth * config.codedHeight;
      configure.call(this, config);
    };
    VideoDecoder.prototype.decode = function (chunk) {
      if (chunk.byteLength > ${bytes}) throw new DOMException('too large', 'EncodingError');
      decode.call(this, chunk);
    };`;

  test.each([
    ['give full-range NV12', format('NV12') + fullRangeNv12],
    ['keep its format to itself', format(null)],
    ['refuse lead-ins, as on Android,', buffersOf('0.75 * this.pixels')],
    ['refuse only lead-ins of the stream’s size', buffersOf('100_000')],
  ])('%s plays plain, true to the simulator', async (habit, script) => {
    const watcher = await Watcher.open(rig.browser);
    await watcher.alterWorker(script);
    await watcher.watch(rig.server.origin);
    await watcher.set({ quality: 'full' });
    await watcher.untilRendition('plain');
    expectTruth(habit, await watcher.snapshot(camera));
  });

  test('go wrong after the probe notices it by a lead-in’s hash, and goes on in plain', async () => {
    const watcher = await Watcher.open(rig.browser);
    await watcher.watch(rig.server.origin);
    await watcher.set({ camera, quality: 'full' });
    await watcher.page.workers()[0].evaluate(`{${afterCopy('bytes.fill(90, 5000, 5384);')}} 0`);
    await watcher.untilRendition('plain');
    expect((await watcher.stats()).leadInMismatches).toBeGreaterThan(0);
    await watcher.untilMoreFrames(5);
  });
});

describe('ordinary video', () => {
  const source = (watcher: Watcher) => () =>
    watcher.page
      .locator('video')
      .evaluateAll((all: HTMLVideoElement[]) => all.map(({ src }) => src).join());

  test('plays the nearest camera without WebCodecs', async () => {
    const watcher = await Watcher.open(rig.browser);
    await watcher.page.addInitScript('delete window.VideoDecoder');
    await watcher.watch(rig.server.origin);
    expect(await watcher.page.getByRole('note').textContent()).toContain('WebCodecs');
    await watcher.page.keyboard.press('3');
    await expect.poll(source(watcher)).toBe(`${rig.server.origin}/streams/stage/cam2.mp4`);
    await watcher.untilMoreFrames(2);
  });

  test.each([
    ['https://', 'Object.defineProperty(window, "isSecureContext", { value: false })'],
    ['WebGL 2', 'HTMLCanvasElement.prototype.getContext = () => null'],
    ['worker-src', 'window.Worker = function () { throw new DOMException("", "SecurityError") }'],
  ])('stands in without %s, and the viewer is told what is missing', async (need, handicap) => {
    const watcher = await Watcher.open(rig.browser);
    await watcher.page.addInitScript(handicap);
    await watcher.page.goto(`${rig.server.origin}/watch/stage`);
    expect(await watcher.page.getByRole('note').textContent()).toContain(need);
    await expect(watcher.snapshot()).rejects.toThrow(need);
    await expect.poll(source(watcher)).toMatch(/cam1\.mp4$/);
  });

  test('is fed through Media Source Extensions where the file itself is refused', async () => {
    const watcher = await Watcher.open(rig.browser);
    await watcher.alterWorker(
      'VideoDecoder.isConfigSupported = async () => ({ supported: false })',
    );
    await watcher.page.route('**/*.mp4', (route) =>
      route.request().resourceType() === 'media' ? route.abort() : route.continue(),
    );
    await watcher.watch(rig.server.origin);
    expect(await watcher.page.getByRole('note').textContent()).toContain('H.264');
    await watcher.untilMoreFrames(3);
    expect(await source(watcher)()).toMatch(/^blob:/);
  });
});
