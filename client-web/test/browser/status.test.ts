import { createServer } from 'node:net';
import { once } from 'node:events';
import { appendFile } from 'node:fs/promises';
import { join } from 'node:path';
import axe from 'axe-core';
import { expect, onTestFinished, test } from 'vitest';
import { serveSimulatedRig } from './support/simulated-rig';

const ODD_NAME = '<b>wing & co';

test('the operator sees each camera, the tree, the stages and what is wrong', async () => {
  const hangsUp = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(hangsUp, 'listening');
  onTestFinished(() => void hangsUp.close());
  const { port } = hangsUp.address() as { port: number };
  const rig = await serveSimulatedRig({
    simulate: '--cameras 4 --size 160x90 --frames 4 --no-depth',
    edit: (text) =>
      text
        .replace('cam3.y4m', `rtsp://admin:secret@127.0.0.1:${port}/live`)
        .replace('name: cam0', `name: '${ODD_NAME}'`),
  });
  onTestFinished(() => rig.close());
  const page = await rig.browser.newPage();
  await page.goto(`${rig.server.origin}/status`);
  const texts = (selector: string) => page.locator(selector).allTextContents();

  await expect.poll(() => texts('.cameras .state')).toEqual(['up', 'up', 'up', 'down']);
  expect(await texts('.cameras h4')).toEqual([ODD_NAME, 'cam1', 'cam2', 'cam3']);
  const widths = () =>
    page
      .locator('.cameras img')
      .evaluateAll((all) => all.map((each) => (each as HTMLImageElement).naturalWidth));
  await expect.poll(widths).toEqual([160, 160, 160, 0]);
  await expect.poll(async () => (await texts('.plan .node')).sort()).toEqual(['0', '1', '2', '×']);
  expect(await page.locator('.plan .link').count()).toBe(2);
  expect((await texts('.stages li')).join()).toMatch(/depth.* of 33.3.*rectify.*encode/);
  expect((await texts('.warnings li'))[0]).toMatch(/^cam3 is down: \w/);
  expect(await page.content()).not.toContain('secret');
  await page.evaluate(axe.source);
  expect((await page.evaluate<axe.AxeResults>('axe.run()')).violations).toEqual([]);

  await appendFile(join(rig.folder, 'rig.yaml'), 'fsp: 25\n');
  await expect.poll(async () => (await texts('.warnings li')).join()).toContain('fsp');
  await rig.server.stop();
  await expect
    .poll(() => texts('#trouble'))
    .toEqual([expect.stringContaining('cannot be reached')]);
});
