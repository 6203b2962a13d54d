// The demo through a throttling proxy: round trips to a picture, and a cut in bandwidth.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import type { Quality } from '../src/element';
import { Proxy } from '../test/browser/support/proxy';
import {
  figure,
  numberOptions,
  openPage,
  stays,
  takeDraws,
  withDemo,
  type Draw,
} from './bench-page';

/** Long, so that the time of decoding and drawing cannot pass for a second one. */
const ROUND_TRIP_MS = 800;
const USUAL_ROUND_TRIP_MS = 40;
const PLATE_CYCLE_SECONDS = 8;
const RECOVERY_MS = 15_000;

const { seconds, width } = numberOptions({ seconds: 20, width: 320 });

async function firstDraw(page: Page, view: string): Promise<Draw> {
  const find = (name: string) => window.draws.find(({ views }) => views.includes(name));
  await page.waitForFunction(find, view, { polling: 100 });
  return (await page.evaluate(find, view)) as Draw;
}

async function timeRoundTrips(browser: Browser, proxy: Proxy, views: string[], quality: Quality) {
  const page = await openPage(browser, width);
  await page.addInitScript((wanted) => {
    const choose = () => document.querySelector('ringside-player')?.setAttribute('quality', wanted);
    addEventListener('loadstart', choose, true);
  }, quality);
  proxy.delayMs = ROUND_TRIP_MS / 2;
  await page.goto(`${proxy.origin}/watch/demo#at=0`);
  const first = await firstDraw(page, views[0]);
  await sleep(2000);
  const jumpedAtMs = Date.now();
  await page.keyboard.press(`${views.length}`);
  const far = await firstDraw(page, views[views.length - 1]);
  await page.close();
  const table = `Round trips of ${ROUND_TRIP_MS} ms, decoding included`;
  const trips = (ms: number) => [ms / ROUND_TRIP_MS, 'round trips'] as const;
  figure(
    table,
    `${quality}: the first picture, as ${first.rendition}`,
    trips(first.atMs - proxy.openedAtMs),
  );
  figure(table, `${quality}: the farthest camera`, trips(far.atMs - jumpedAtMs));
}

async function cutBandwidth(browser: Browser, proxy: Proxy) {
  const page = await openPage(browser, width);
  const bytes = () =>
    page.evaluate(() => document.querySelector('ringside-player')?.stats.bytesReceived ?? 0);
  // A whole stretch may pass without a new picture.
  let onScreen: Draw;
  const watch = async (label: string, ms: number) => {
    const startMs = Date.now();
    await sleep(ms);
    const draws = await takeDraws(page);
    const before = onScreen;
    onScreen = draws.at(-1) ?? before;
    const all = stays([before, ...draws, { ...onScreen, atMs: Date.now() }]);
    const behindMs = Math.max(...all.map(({ draw, ms }) => draw.latencyMs + ms));
    const kind = ({ rendition, views }: Draw) => `${rendition} ×${views.length}`;
    const changes = draws.filter((draw, at) => at === 0 || kind(draw) !== kind(draws[at - 1]));
    const steps = changes.map(
      (draw) => `${kind(draw)} from ${((draw.atMs - startMs) / 1000).toFixed(1)} s`,
    );
    console.log(`${label}: ${steps.join(', ')}`);
    figure(label, 'Drawn', [(1000 * draws.length) / ms, 'frames/s']);
    figure(label, 'Longest pause', [Math.max(...all.map(({ ms }) => ms)), 'ms']);
    figure(label, 'Behind, at most', [behindMs, 'ms']);
  };
  proxy.delayMs = USUAL_ROUND_TRIP_MS / 2;
  await page.goto(`${proxy.origin}/watch/demo#at=0.5`);
  await page.waitForFunction(() => window.draws.length > 100);
  [onScreen] = (await takeDraws(page)).slice(-1);
  const before = await bytes();
  await watch('Unlimited', 1000 * PLATE_CYCLE_SECONDS);
  const bitsPerSecond = (8 * ((await bytes()) - before)) / PLATE_CYCLE_SECONDS;
  proxy.bitsPerSecond = bitsPerSecond / 3;
  await watch(`A third of its ${(bitsPerSecond / 1000).toFixed(0)} kb/s`, 1000 * seconds);
  proxy.bitsPerSecond = 1.5 * bitsPerSecond;
  await watch('Then 1.5 times that rate', RECOVERY_MS);
}

await withDemo(async (browser, origin, catalog) => {
  const proxy = await Proxy.before(origin);
  try {
    await cutBandwidth(browser, proxy);
    await Promise.all(browser.contexts().map((context) => context.close()));
    proxy.bitsPerSecond = Infinity;
    const views = catalog.views.map(({ name }) => name);
    for (const quality of ['auto', 'half'] as const)
      await timeRoundTrips(browser, proxy, views, quality);
  } finally {
    proxy.close();
  }
});
