import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { CameraFile, Mat3, Vec3 } from '../../src/model/camera';
import { cross, distance, dot, minus, plus, times, transformBack } from '../../src/model/vectors';
import { emulateHeadset, eyesWithHeadAt } from './support/headset';
import { lumaOf, psnr, y4mLuma } from './support/pictures';
import { ringside } from './support/ringside';
import { serveSimulatedRig, type ServedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

const EYE_PX = 160;
const HALF_EYE_DISTANCE = 0.0315;

let rig: ServedRig;
let up: Vec3;

beforeAll(async () => {
  // One frame, looped, so that every picture has the same truth.
  rig = await serveSimulatedRig({ simulate: '--scene room --frames 1', name: 'room' });
  up = rig.catalog.up;
});
afterAll(() => rig.close());

/** With 90° from top to bottom. */
function pinhole(position: Vec3, rotation: Mat3, width: number, height = width): CameraFile {
  const principal = [(width - 1) / 2, (height - 1) / 2] as const;
  return { size: [width, height], focal: [height / 2, height / 2], principal, rotation, position };
}

async function truthFor(camera: CameraFile): Promise<Buffer> {
  const place = await mkdtemp(join(rig.folder, 'truth-'));
  const file = join(place, 'camera.yaml');
  await writeFile(file, JSON.stringify(camera));
  await ringside(
    'simulate',
    '-o',
    place,
    '--camera',
    file,
    ...'--scene room --frames 1'.split(' '),
  );
  return y4mLuma(await readFile(join(place, 'truth.y4m')), 0);
}

test('20 cm from the nearest camera the picture reaches 30 dB, and every rendition plays', async () => {
  const watcher = await Watcher.open(rig.browser, { viewport: { width: 240, height: 160 } });
  await watcher.watch(rig.server.origin, 'room');
  const start = await watcher.camera();
  const camera = pinhole(plus(start.position, times(up, 0.2)), start.rotation, 400, 320);
  const apart = rig.catalog.views.map((view) => distance(view.camera.position, camera.position));
  expect(Math.min(...apart)).toBeCloseTo(0.2);
  const truth = await truthFor(camera);
  const score = async () => psnr(lumaOf((await watcher.snapshot(camera)).png).data, truth);

  const fullDb = await score();
  console.info(`20 cm from a 360° camera: ${fullDb.toFixed(2)} dB`);
  expect(fullDb).toBeGreaterThanOrEqual(30);
  expect(await watcher.stats()).toMatchObject({ leadInMismatches: 0, decodeErrors: 0 });
  await watcher.set({ quality: 'half' });
  await watcher.untilRendition('half');
  expect(await score()).toBeGreaterThan(25);
});

test('a drag turns the viewer, and the keys and the stick walk', async () => {
  const phone = { viewport: { width: 400, height: 330 }, hasTouch: true, isMobile: true };
  const watcher = await Watcher.open(rig.browser, phone);
  const { page } = watcher;
  await watcher.watch(rig.server.origin, 'room');
  await watcher.set({ quality: 'half' });
  const start = await watcher.camera();
  const [right, , ahead] = start.rotation;
  const gone = async (way: Vec3) =>
    dot(minus((await watcher.camera()).position, start.position), way);
  const facing = async (way: Vec3) => dot((await watcher.camera()).rotation[2], way);

  await page.keyboard.down('w');
  await expect.poll(() => gone(ahead)).toBeGreaterThan(0.1);
  await page.keyboard.up('w');
  await page.locator('.stick').hover({ position: { x: 12, y: 48 } });
  await page.mouse.down();
  await expect.poll(() => gone(right)).toBeLessThan(-0.1);
  await page.mouse.up();

  await page.mouse.move(250, 60);
  await page.mouse.down();
  await page.mouse.move(150, 60);
  await expect.poll(() => facing(right)).toBeGreaterThan(0.3);
  await page.mouse.up();
});

test("a headset's two eyes see the truth from where the head has gone", async () => {
  const watcher = await Watcher.open(rig.browser, {
    viewport: { width: 2 * EYE_PX, height: EYE_PX },
  });
  await emulateHeadset(watcher.page);
  await watcher.watch(rig.server.origin, 'room');
  await watcher.set({ quality: 'full' });
  await watcher.snapshot();
  const start = await watcher.camera();
  await watcher.page.getByRole('button', { name: 'headset' }).press('Enter');
  await expect.poll(() => watcher.read('inHeadset')).toBe(true);

  const head = plus(start.position, transformBack(start.rotation, [0.15, -0.1, 0.1]));
  const ahead = transformBack(start.rotation, [-0.5, 0, Math.sqrt(0.75)]);
  const right = cross(ahead, up);
  const rotation: Mat3 = [right, times(up, -1), ahead];
  const truths = await Promise.all(
    [-HALF_EYE_DISTANCE, HALF_EYE_DISTANCE].map((side) =>
      truthFor(pinhole(plus(head, times(right, side)), rotation, EYE_PX)),
    ),
  );
  const eyes = await eyesWithHeadAt(watcher.page, [0.15, 0.1, -0.1], 30);
  for (const [side, eye] of eyes.entries()) {
    const [ownDb, otherDb] = [psnr(eye, truths[side]), psnr(eye, truths[1 - side])];
    console.info(
      `An eye: ${ownDb.toFixed(2)} dB, and ${otherDb.toFixed(2)} dB against the other's`,
    );
    expect(ownDb).toBeGreaterThan(28);
    expect(ownDb).toBeGreaterThan(otherDb + 5);
  }

  await watcher.untilMoreFrames(2);
  await watcher.page.evaluate(() => window.headset.activeSession?.end());
  await expect.poll(() => watcher.read('inHeadset')).toBe(false);
  await watcher.untilMoreFrames(2);
});

test('without WebCodecs it plays a camera as it is, and the status page has its plan', async () => {
  const watcher = await Watcher.open(rig.browser);
  await watcher.page.addInitScript('delete window.VideoDecoder');
  await watcher.watch(rig.server.origin, 'room');
  expect((await watcher.stats()).views).toEqual(['cam0']);
  expect(await watcher.page.locator('.stick').isHidden()).toBe(true);

  await watcher.page.goto(`${rig.server.origin}/status`);
  await expect.poll(() => watcher.page.locator('svg[role=img] g[data-state]').count()).toBe(3);
});

test('the picture turns and tilts with a phone', async () => {
  const phone = { viewport: { width: 400, height: 330 }, hasTouch: true, isMobile: true };
  const watcher = await Watcher.open(rig.browser, phone);
  const { page } = watcher;
  const devTools = await page.context().newCDPSession(page);
  await page.context().grantPermissions(['accelerometer', 'gyroscope']);
  await devTools.send('Emulation.setDeviceMetricsOverride', {
    ...{ ...phone.viewport, deviceScaleFactor: 1, mobile: true },
    screenOrientation: { type: 'portraitPrimary', angle: 0 },
  });
  const hold = (alpha: number, beta: number) =>
    devTools.send('DeviceOrientation.setDeviceOrientationOverride', { alpha, beta, gamma: 0 });
  await watcher.watch(rig.server.origin, 'room');
  await watcher.set({ quality: 'half' });
  const [right] = (await watcher.camera()).rotation;
  const facing = async (way: Vec3) => dot((await watcher.camera()).rotation[2], way);

  // At a beta of 90 a phone is upright, and more tips its back to the sky. Alpha grows to the left.
  await hold(10, 120);
  await page.getByRole('button', { name: 'turning the phone' }).press('Enter');
  await expect.poll(() => facing(up), { timeout: 30_000 }).toBeCloseTo(0.5, 1);
  await hold(40, 90);
  await expect.poll(() => facing(right), { timeout: 30_000 }).toBeCloseTo(-0.5, 1);
});
