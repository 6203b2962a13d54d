import axe from 'axe-core';
import { expect, test } from 'vitest';
import { Labeller } from './support/labeller';

test('four strokes cut out a dancer, whose outline follows her for a second', async () => {
  const labeller = await Labeller.open(31);
  const { page } = labeller;
  await labeller.markDancer();
  const overlaps = [await labeller.overlap(0)];
  expect(overlaps[0]).toBeGreaterThan(0.9);

  await page.getByRole('slider', { name: 'Frame' }).press('End');
  await labeller.settled();
  expect(await page.locator('#position').textContent()).toBe('30 / 30');
  for (let frame = 1; frame <= 30; frame++) overlaps.push(await labeller.overlap(frame));
  console.log(
    `overlap: first ${overlaps[0].toFixed(3)}, least ${Math.min(...overlaps).toFixed(3)}`,
  );
  expect(Math.min(...overlaps)).toBeGreaterThan(0.8);

  await page.evaluate(axe.source);
  expect((await page.evaluate<axe.AxeResults>('axe.run()')).violations).toEqual([]);
});
