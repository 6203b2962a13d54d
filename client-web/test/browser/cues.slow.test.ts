import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import axe from 'axe-core';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import type { Labels } from '../../src/pages/cues/api';
import { Labeller } from './support/labeller';
import { serve } from './support/ringside';
import { Watcher } from './support/watcher';

const nearnessAt = ({ nearness }: Labels, x: number, y: number) =>
  Buffer.from(nearness, 'base64')[y * 640 + x];

test('every tool works, survives a restart, and gives a file that plays with parallax', async () => {
  const labeller = await Labeller.open(8);
  const { page, folder, browser } = labeller;
  const isInDancer = async (x: number, y: number) => {
    const labels = await labeller.labels(0);
    return nearnessAt(labels, x, y) === labels.objects[0].nearness;
  };
  const expectNoViolations = async () => {
    await page.evaluate(axe.source);
    expect((await page.evaluate<axe.AxeResults>('axe.run()')).violations).toEqual([]);
  };
  await expectNoViolations();
  await labeller.markDancer();

  // Her right shoe, which the strokes leave out.
  expect(await isInDancer(326, 301)).toBe(false);
  await labeller.press('Scissors');
  for (const point of [
    [317, 296],
    [324, 306],
    [332, 306],
    [331, 294],
  ])
    await labeller.drag(...point);
  await page.keyboard.press('Enter');
  await labeller.settled();
  expect(await isInDancer(326, 301)).toBe(true);
  await labeller.press('Undo');
  expect(await isInDancer(326, 301)).toBe(false);
  await page.keyboard.press('Control+Shift+Z');
  await labeller.settled();
  expect(await isInDancer(326, 301)).toBe(true);

  // By keyboard alone, a stroke takes her skirt's middle out; then that is undone.
  await page.locator('#canvas').hover();
  await page.locator('#canvas').focus();
  for (const key of ['2', 'Space', 'Shift+ArrowLeft', 'Space']) await page.keyboard.press(key);
  await labeller.settled();
  expect([await isInDancer(310, 180), await isInDancer(326, 301)]).toEqual([false, true]);
  await labeller.press('Undo');

  await page.getByRole('radio', { name: 'Stage of planes' }).click();
  await labeller.settled();
  await labeller.drag(0, 225, 2, 240);
  await labeller.drag(639, 225, 638, 240);
  await page.getByRole('combobox', { name: 'Point' }).selectOption('Bottom left');
  await page.getByRole('slider', { name: 'Nearness of the point' }).fill('250');
  await labeller.settled();
  const staged = await labeller.labels(0);
  expect([nearnessAt(staged, 100, 235), nearnessAt(staged, 0, 359)]).toEqual([30, 250]);

  await labeller.press('Ground point');
  await labeller.drag(300, 330);
  await page.getByRole('slider', { name: 'Lean' }).fill('30');
  await labeller.settled();
  const leaning = await labeller.labels(0);
  expect(leaning.objects[0].ground).toEqual([300, 330]);
  expect(leaning.objects[0].nearness).toBeCloseTo(nearnessAt(staged, 300, 330) + 2, -0.5);
  // 100 pixels up, of 640, at the sine of 30°.
  expect(nearnessAt(leaning, 300, 150) - nearnessAt(leaning, 300, 250)).toBeCloseTo(20, -0.5);
  await page.getByRole('textbox', { name: 'Name' }).fill('<b>Carmen');
  await page.keyboard.press('Enter');
  await labeller.settled();

  const before = await labeller.labels(5);
  await labeller.restart();
  expect(await labeller.labels(5)).toEqual(before);
  await labeller.press('<b>Carmen');
  const preview = page.locator('#preview');
  await preview.hover({ position: { x: 5, y: 50 } });
  const fromLeft = await preview.screenshot();
  await preview.hover({ position: { x: 300, y: 50 } });
  await expect.poll(async () => (await preview.screenshot()).equals(fromLeft)).toBe(false);

  for (const name of ['Save plate for a live camera', 'Save video']) {
    await labeller.press(name);
    await page.getByRole('heading', { name: /: saved/ }).waitFor();
    await expectNoViolations();
    await labeller.press('Close');
  }

  const file = join(folder, 'cam0.cues.mp4');
  await page.goto('about:blank');
  const flat = await page.evaluate(
    async (source) => {
      const video = Object.assign(document.createElement('video'), { muted: true, src: source });
      await video.play();
      await new Promise((ended) => (video.onended = ended));
      return [video.videoWidth, video.getVideoPlaybackQuality().totalVideoFrames];
    },
    `data:video/mp4;base64,${(await readFile(file)).toString('base64')}`,
  );
  expect(flat).toEqual([640, 8]);

  const server = await serve([file]);
  onTestFinished(() => server.stop());
  const watcher = await Watcher.open(browser);
  await watcher.watch(server.origin, 'cam0.cues');
  const home = await watcher.camera();
  await watcher.drag(-250);
  expect((await watcher.camera()).position[0]).toBeGreaterThan(0.2);

  // From 0.2 to the right, what has nearness n moves left by 640 × 0.2 × (0.1 + 0.3 n / 255).
  await watcher.page.evaluate("document.querySelector('ringside-player').pause()");
  const [left, right] = [
    PNG.sync.read((await watcher.snapshot(home)).png),
    PNG.sync.read((await watcher.snapshot({ ...home, position: [0.2, 0, 0] })).png),
  ];
  for (const [x, y] of [
    [400, 45],
    [300, 230],
  ]) {
    const expected = 128 * (0.1 + (0.3 * nearnessAt(before, x, y)) / 255);
    expect(Math.abs(shiftAt(left, right, x, y) - expected)).toBeLessThan(2.5);
  }
});

/** How far left the patch around a pixel lies in the second picture. */
function shiftAt(first: PNG, second: PNG, x: number, y: number): number {
  const errors = Array.from({ length: 60 }, (_, shift) => {
    let sum = 0;
    for (let k = 0; k < 40 * 40; k++) {
      const green = 4 * ((y - 20 + Math.floor(k / 40)) * first.width + x - 20 + (k % 40)) + 1;
      sum += Math.abs(first.data[green] - second.data[green - 4 * shift]);
    }
    return sum;
  });
  return errors.indexOf(Math.min(...errors));
}
