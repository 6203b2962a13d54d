import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from './support/browsers';
import { prefixProxy } from './support/prefix-proxy';
import { ringside } from './support/ringside';
import { PARTS, Topology } from './support/topology';
import { Watcher } from './support/watcher';

const STREAM = '<img src=x id=marked> & "show"';
const CAMERA = '<b id=marked>';
const PASSWORD = 'twelve letters';

let folder: string;
let topology: Topology;
let browser: Browser;
let query: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  const [rig, key, password] = ['rig.yaml', 'key', 'password'].map((name) => join(folder, name));
  const [token] = await Promise.all([
    ringside('token', STREAM, '--token-key', key, '--new-key'),
    ringside('simulate', '-o', folder, ...'--cameras 3 --size 128x72 --frames 10'.split(' ')),
    writeFile(password, PASSWORD),
  ]);
  query = `?token=${token.trim()}`;
  const text = await readFile(rig, 'utf8');
  await writeFile(
    rig,
    text.replace('name: stage', `name: '${STREAM}'`).replace('name: cam1', `name: '${CAMERA}'`),
  );
  const access = ['--token-key', key, '--operator-password-file', password];
  topology = new Topology({ origin: [rig, ...access], edge: access });
  [browser] = await Promise.all([launchChromium(), topology.startAll()]);
});

afterAll(async () => {
  await Promise.all([browser.close(), topology.close()]);
  await rm(folder, { recursive: true });
});

test('behind a prefix, an edge lets in by token, and names stay text on every page', async () => {
  const proxy = await prefixProxy('/live', topology.address('edge'));
  onTestFinished(proxy.close);
  const watcher = await Watcher.open(browser, {
    httpCredentials: { username: 'operator', password: PASSWORD },
  });
  const { page } = watcher;
  const complaints: string[] = [];
  page.on(
    'console',
    (line) => line.text().includes('Content Security') && complaints.push(line.text()),
  );

  await page.goto(`${proxy.root}/${query}`);
  await page.locator('.thumbnail img').waitFor();
  expect(await page.locator('#marked').count()).toBe(0);
  await page.getByRole('link', { name: STREAM }).click();
  await watcher.untilState('playing');
  expect(await page.locator('h1').textContent()).toBe(STREAM);
  await watcher.set({ quality: 'half' });
  await watcher.untilRendition('half');
  await watcher.untilMoreFrames(3);
  expect((await watcher.stats()).views).toContain(CAMERA);
  expect(await page.locator('#marked').count()).toBe(0);

  await page.goto(`${proxy.root}/watch/${encodeURIComponent(STREAM)}`);
  await watcher.untilState('refused');
  await page.getByText('the address has no token').waitFor();

  await page.goto(`${topology.address('origin')}/status`);
  await page.locator('li', { hasText: CAMERA }).locator('img[src^="blob:"]').waitFor();
  expect(await page.locator('#marked').count()).toBe(0);
  expect(complaints).toEqual([]);
});

test('a browser comes back by itself after NATS, the origin or its edge was killed', async () => {
  const watcher = await Watcher.open(browser);
  await watcher.watch(topology.address('edge'), STREAM, query);
  for (const part of PARTS) {
    await topology.kill(part);
    await watcher.untilState('offline');
    await topology.start(part);
    await watcher.untilState('playing');
    await watcher.untilMoreFrames(5);
  }
  expect((await watcher.stats()).decodeErrors).toBe(0);
});
