import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import type { CameraFile, Mat3, Vec3 } from '../../src/model/camera';
import { BRIGHTEST_WALL, cameraAt, colourOf } from '../render/card-scene';
import { globeColour } from '../render/globe-scene';
import { sphereAt, turned } from '../support/rigs';
import { launchChromium } from './support/browsers';
import { bundle } from './support/bundle';
import { lumaOf, lumaPsnr, psnr } from './support/pictures';

let browser: Browser;
let page: Page;
const complaints: string[] = [];

beforeAll(async () => {
  const { code } = await bundle('test/render/card-page.ts');
  browser = await launchChromium();
  page = await browser.newPage();
  page.on('console', (message) => {
    if (/error|invalid/i.test(message.text())) complaints.push(message.text());
  });
  await page.addScriptTag({ content: code });
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser.close());

const hold = (...angles: number[]) => page.evaluate((held) => window.card.hold(held), angles);

async function snapshot(camera: CameraFile): Promise<Buffer> {
  return Buffer.from(await page.evaluate((wanted) => window.card.snapshot(wanted), camera));
}

async function psnrAgainstTruth(camera: CameraFile): Promise<number> {
  const drawn = lumaOf(await snapshot(camera)).data;
  const truth = colourOf(camera).y.data;
  const squares = drawn.reduce((sum, value, pixel) => sum + (value - truth[pixel]) ** 2, 0);
  return 10 * Math.log10((255 * 255 * truth.length) / squares);
}

test('exactly at a view the picture is that view', async () => {
  await hold(-4, 4);
  expect(await psnrAgainstTruth(cameraAt(4))).toBeGreaterThan(55);
});

test('midway between two views the picture is true', async () => {
  await hold(-4, 4);
  expect(await psnrAgainstTruth(cameraAt(0))).toBeGreaterThan(35);
});

test('the camera may have its own size, lens and place', async () => {
  await hold(-12, -4, 4, 12);
  const camera: CameraFile = {
    ...cameraAt(2),
    size: [152, 102],
    focal: [330, 310],
    principal: [70, 52],
    position: [0.1, -0.05, -3.7],
  };
  expect(await psnrAgainstTruth(camera)).toBeGreaterThan(31);
});

test('nothing pops where one pair of views gives way to the next', async () => {
  await hold(-4, 4);
  const before = await snapshot(cameraAt(3.999));
  await hold(4, 12);
  expect(lumaPsnr(before, await snapshot(cameraAt(4.001)))).toBeGreaterThan(50);
});

test('what the only held view did not see is filled from the background', async () => {
  await hold(-4);
  const { width, data } = lumaOf(await snapshot(cameraAt(4)));
  // The card's right edge is 0.4 m × 300 px / 4 m from the middle.
  const besideCard = data.subarray(68 * width + 154, 68 * width + 170);
  expect(Math.max(...besideCard)).toBeLessThan(BRIGHTEST_WALL + 5);
  expect(Math.min(...besideCard)).toBeGreaterThan(35);
});

describe('from 360° views', () => {
  const [left, right] = [sphereAt([-0.3, 0, 0]), sphereAt([0.3, 0, 0], turned(130, 25))];
  const aside: Vec3 = [0.1, -0.15, 0.1];

  async function draw(views: CameraFile[], position: Vec3, rotation: Mat3, ballRadius = 0) {
    await page.evaluate(([all, radius]) => window.card.holdGlobe(all, radius), [
      views,
      ballRadius,
    ] as const);
    const camera: CameraFile = {
      size: [80, 60],
      focal: [40, 40],
      principal: [39.5, 29.5],
      rotation,
      position,
    };
    const drawn = lumaOf(await snapshot(camera)).data;
    const truth = globeColour(camera, ballRadius).y.data;
    const worst = Math.max(...drawn.map((luma, pixel) => Math.abs(luma - truth[pixel])));
    return { drawn, worst, db: psnr(drawn, truth) };
  }

  test.each([0, 90, 180, 270])('no seam, pole or crack shows %d° up', async (degrees) => {
    expect((await draw([left], aside, turned(0, degrees))).worst).toBeLessThan(5);
  });

  test('halves back to back make a whole, also from the place of one', async () => {
    const halves = [sphereAt([0, 0, 0], turned(0), 190), sphereAt([0, 0, 0.02], turned(180), 190)];
    expect((await draw(halves, [0, 0, 0], turned(90))).worst).toBeLessThan(5);
  });

  test('beyond the rim of a half it is black', async () => {
    const { drawn } = await draw([sphereAt([0, 0, 0], turned(0), 180)], [0, 0, 0], turned(90));
    expect(Math.min(...drawn.filter((_, pixel) => pixel % 80 < 39))).toBeGreaterThan(35);
    expect(Math.max(...drawn.filter((_, pixel) => pixel % 80 > 40))).toBe(16);
  });

  test('what the near camera cannot see comes from the other', async () => {
    const alone = await draw([left], [-0.1, 0, 0], turned(0), 0.3);
    const both = await draw([left, right], [-0.1, 0, 0], turned(0), 0.3);
    expect(both.db).toBeGreaterThan(alone.db + 1);
  });
});

// Last, because WebGL warns whenever an object of the lost context is deleted.
test('the screen shows what a snapshot does, also after a lost context', async () => {
  await hold(-4, 4);
  const expected = await snapshot(cameraAt(1));
  await page.evaluate((camera) => window.card.draw(camera), cameraAt(1));
  expect(lumaPsnr(await page.locator('canvas').screenshot(), expected)).toBe(Infinity);
  await page.evaluate(() => window.card.loseAndRestoreContext());
  expect(lumaPsnr(await page.locator('canvas').screenshot(), expected)).toBe(Infinity);
});
