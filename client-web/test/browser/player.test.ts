import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Catalog } from '../../src/model/catalog';
import { distance, dot, minus } from '../../src/model/vectors';
import { launchChromium } from './support/browsers';
import { midway } from './support/midway';
import { psnr } from './support/pictures';
import { catalogOf, ringside, serve, type Server } from './support/ringside';
import { Watcher } from './support/watcher';

const NAME = 'Café <img src=x> & 100%?';
const GROUP_LENGTH = 10;
const PLATE_INTERVAL = 3;
const CODING = ['--group-length', `${GROUP_LENGTH}`, '--plate-interval', `${PLATE_INTERVAL}`];

let folder: string;
let rig: string;
let server: Server;
let browser: Browser;
let catalog: Catalog;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  rig = join(folder, 'rig.yaml');
  await ringside('simulate', '-o', folder, '--frames', '10', '--size', '192x108');
  const text = await readFile(rig, 'utf8');
  await writeFile(rig, text.replace(/^name: .*/m, `name: ${JSON.stringify(NAME)}`));
  server = await serve([rig, ...CODING]);
  browser = await launchChromium();
  catalog = await catalogOf(server.origin, NAME);
});

afterAll(async () => {
  await Promise.all([browser.close(), server.stop()]);
  await rm(folder, { recursive: true });
});

async function watching(options?: BrowserContextOptions): Promise<Watcher> {
  const watcher = await Watcher.open(browser, options);
  await watcher.watch(server.origin, NAME);
  return watcher;
}

/** Gives how far the camera has gone from where it is now, along one of its axes. */
async function travel(watcher: Watcher, axis: 'right' | 'forward') {
  const { position, rotation } = await watcher.camera();
  const direction = rotation[axis === 'right' ? 0 : 2];
  return async () => dot(minus((await watcher.camera()).position, position), direction);
}

test('lead-ins have the server’s hashes on every view, through plate groups and switches', async () => {
  const watcher = await watching();
  for (const left of [0, 6, 2, 4, 0]) {
    const camera = midway(catalog, left);
    await watcher.set({ camera });
    await watcher.snapshot();
    const goal =
      (await watcher.read('currentTime')) + (PLATE_INTERVAL * GROUP_LENGTH) / catalog.fps;
    await expect.poll(() => watcher.read('currentTime')).toBeGreaterThan(goal);
  }
  expect((await watcher.stats()).leadInsChecked).toBeGreaterThan(40);
  expect(await watcher.stats()).toMatchObject({
    leadInMismatches: 0,
    decodeErrors: 0,
    rendition: 'multiview',
  });
});

describe('the controls', () => {
  test('a drag to the left takes the camera right along the circle', async () => {
    const watcher = await watching();
    const right = await travel(watcher, 'right');
    await watcher.drag(-100);
    expect(await right()).toBeGreaterThan(0.3);
    const { centre = [0, 0, 0], radius = 0 } = catalog.circle ?? {};
    expect(distance((await watcher.camera()).position, centre)).toBeCloseTo(radius, 6);
  });

  test('arrow keys move, and the wheel moves in', async () => {
    const watcher = await watching();
    const right = await travel(watcher, 'right');
    await watcher.page.keyboard.press('ArrowLeft');
    await expect.poll(right).toBeLessThan(-0.1);
    const forward = await travel(watcher, 'forward');
    await watcher.player.hover();
    await watcher.page.mouse.wheel(0, -300);
    await expect.poll(forward).toBeGreaterThan(0.3);
  });

  test('number keys and the map jump to a camera, and only its view is received', async () => {
    const watcher = await watching();
    const views = async () => (await watcher.stats()).views;
    await watcher.page.keyboard.press('8');
    await watcher.untilAt(catalog.views[7].camera);
    await expect.poll(views).toEqual(['cam7']);
    await watcher.page.getByRole('button', { name: 'Camera 1: cam0' }).click();
    await watcher.untilAt(catalog.views[0].camera);
    await expect.poll(views).toEqual(['cam0']);
    await watcher.untilMoreFrames(3);
  });

  test('on a phone, a finger moves and a pinch moves in', async () => {
    const watcher = await watching({
      viewport: { width: 360, height: 640 },
      hasTouch: true,
      isMobile: true,
    });
    const screen = await watcher.page.context().newCDPSession(watcher.page);
    const gesture = async (...steps: number[][]) => {
      for (const [step, xs] of [...steps, []].entries()) {
        const type = step === 0 ? 'touchStart' : xs.length > 0 ? 'touchMove' : 'touchEnd';
        await screen.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: xs.map((x, id) => ({ x, y: 300, id })),
        });
      }
    };
    const forward = await travel(watcher, 'forward');
    await gesture([150, 210], [120, 240], [90, 270]);
    await expect.poll(forward).toBeGreaterThan(0.5);
    const right = await travel(watcher, 'right');
    await gesture([200], [160], [120]);
    await expect.poll(right).toBeGreaterThan(0.2);
  });
});

describe('the element', () => {
  test('a pause holds one instant, through which the viewer still moves', async () => {
    const watcher = await watching();
    await watcher.page.keyboard.press('Space');
    expect(await watcher.read('paused')).toBe(true);
    // The rest of the rig may begin a few instants after the one that was on the screen.
    const { frame } = await watcher.snapshot(catalog.views[0].camera);
    expect((await watcher.snapshot(catalog.views[7].camera)).frame).toBe(frame);
    const before = await watcher.screen();
    await watcher.page.keyboard.press('8');
    await expect
      .poll(async () => psnr(before.data, (await watcher.screen()).data))
      .toBeLessThan(25);
    expect(await watcher.read('currentTime')).toBe(frame / catalog.fps);
    await watcher.page.getByRole('button', { name: 'Play' }).click();
    await watcher.untilMoreFrames(3);
  });

  test('it works in a page of another origin, with the events of a video', async () => {
    const { page } = await Watcher.open(browser);
    await page.goto(`${server.origin.replace('127.0.0.1', 'localhost')}/healthz`);
    const { camera } = catalog.views[1];
    const seen = await page.evaluate(
      async ({ origin, name, camera }) => {
        const player = document.body.appendChild(document.createElement('ringside-player'));
        const events: string[] = [];
        const types = 'loadstart loadedmetadata loadeddata playing pause play emptied';
        for (const type of types.split(' ')) player.addEventListener(type, () => events.push(type));
        Object.assign(player, { camera, src: `${origin}/ws/${encodeURIComponent(name)}` });
        const script = { type: 'module', src: `${origin}/ringside-player.js` };
        document.head.append(Object.assign(document.createElement('script'), script));
        await new Promise((resolve) => player.addEventListener('playing', resolve));
        const shape = Math.round((9 * player.clientWidth) / player.clientHeight);
        const kept = player.camera;
        player.pause();
        await player.play();
        const snapshot = player.snapshot();
        player.remove();
        const ending = await snapshot.catch((error: unknown) => (error as Error).name);
        return { events: events.join(' '), shape, kept, ending };
      },
      { origin: server.origin, name: NAME, camera },
    );
    expect(seen).toEqual({
      events: 'loadstart loadedmetadata loadeddata playing pause play playing emptied',
      shape: 16,
      kept: camera,
      ending: 'AbortError',
    });
    await expect.poll(() => page.workers().length).toBe(0);
  });

  test('the picture keeps its shape in a tall window', async () => {
    const watcher = await watching({ viewport: { width: 320, height: 700 } });
    const { width, height, data } = await watcher.screen();
    const isLit = (row: number) =>
      data.subarray(row * width + 8, (row + 1) * width - 8).some((luma) => luma > 40);
    // Clear of the hint at the top.
    const rows = Array.from({ length: height - 160 }, (_, row) => row + 80).filter(isLit);
    expect(Math.abs(rows.length - 180)).toBeLessThanOrEqual(2);
  });

  test('it says when the server has gone, and plays on from the same place when it is back', async () => {
    const watcher = await watching();
    await watcher.page.keyboard.press('2');
    await watcher.untilAt(catalog.views[1].camera);
    await server.stop();
    await watcher.page.getByText('The stream is offline').waitFor();
    server = await serve([rig, ...CODING], Number(new URL(server.origin).port));
    await watcher.untilState('playing');
    await watcher.untilMoreFrames(3);
    await watcher.untilAt(catalog.views[1].camera);
  });
});

describe('the pages', () => {
  test('the list leads to the player, and a name stays text on both', async () => {
    const watcher = await Watcher.open(browser);
    await watcher.page.goto(server.origin);
    await watcher.page.getByRole('link', { name: NAME }).click();
    await watcher.untilState('playing');
    expect(await watcher.page.locator('h1').textContent()).toBe(NAME);
  });

  test('an unknown stream is called that', async () => {
    const watcher = await Watcher.open(browser);
    await watcher.page.goto(`${server.origin}/watch/nothing`);
    await watcher.untilState('unknown-stream');
    expect(await watcher.page.getByRole('status').textContent()).toContain('no such stream');
  });
});
