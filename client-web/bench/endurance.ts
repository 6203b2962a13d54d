// Sound against picture, and the page's memory, while the viewer switches views throughout.
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, Page } from 'playwright-core';
import { listenForBeeps, takeBeepOffsetsMs, withBeeps } from '../test/browser/support/beeps';
import { serveSimulatedRig } from '../test/browser/support/simulated-rig';
import { figure, numberOptions, percentile, point } from './bench-page';

const REPORTS = 10;
const SWITCH_MS = 1500;
/** Far jumps, glides to a neighbour, and the sweep. */
const KEYS = ['1', '8', '7', 's', '+', '3', '4', 'ArrowRight', '6', '2'];
const WARM_UP_MS = 10_000;

const { minutes, width } = numberOptions({ minutes: 10, width: 320 });

/** The page's heap after a collection, and all that its process and the GPU's hold. */
async function plotMemory(browser: Browser, page: Page, minute: number) {
  const ofPage = await page.context().newCDPSession(page);
  await ofPage.send('HeapProfiler.collectGarbage');
  const { usedSize } = await ofPage.send('Runtime.getHeapUsage');
  const ofBrowser = await browser.newBrowserCDPSession();
  const { processInfo } = await ofBrowser.send('SystemInfo.getProcessInfo');
  await Promise.all([ofPage.detach(), ofBrowser.detach()]);
  const residentMb = async (kind: string) => {
    const own = processInfo.filter(({ type }) => type === kind);
    const texts = await Promise.all(own.map(({ id }) => readFile(`/proc/${id}/status`, 'utf8')));
    return Math.max(...texts.map((text) => Number(/RssAnon:\s*(\d+)/.exec(text)?.[1]) / 1000));
  };
  const megabytes = {
    heap: usedSize / 1e6,
    "the page's process": await residentMb('renderer'),
    "the GPU's process": await residentMb('GPU'),
  };
  for (const [series, mb] of Object.entries(megabytes))
    point("The browser's memory", series, [minute, 'minutes'], [mb, 'MB']);
}

const simulate = `--size ${width}x${2 * Math.round((width * 9) / 32)} --frames 30`;
const rig = await serveSimulatedRig({ simulate, edit: withBeeps });
try {
  const page = await rig.browser.newPage({
    viewport: { width, height: Math.round((width * 9) / 16) },
  });
  await listenForBeeps(page);
  await page.goto(`${rig.server.origin}/watch/stage`);
  await page.getByRole('button', { name: 'Turn sound on' }).click({ timeout: 120_000 });
  await sleep(WARM_UP_MS);
  await takeBeepOffsetsMs(page);
  await page.evaluate(() => (window.heard.breaks = 0));

  const [startMs, all] = [Date.now(), [] as number[]];
  for (let report = 1, switches = 0; report <= REPORTS; report++) {
    while (Date.now() - startMs < (60_000 * minutes * report) / REPORTS) {
      await page.keyboard.press(KEYS[switches++ % KEYS.length]);
      await sleep(SWITCH_MS);
      all.push(...(await takeBeepOffsetsMs(page)));
    }
    await plotMemory(rig.browser, page, (Date.now() - startMs) / 60_000);
  }
  const { breaks, stats } = await page.locator('ringside-player').evaluate(() => ({
    breaks: window.heard.breaks,
    stats: document.querySelector('ringside-player')?.stats,
  }));
  const outside = all.filter((offsetMs) => Math.abs(offsetMs) > 60).length;
  const table = 'Sound against picture';
  figure(table, 'Beeps', [all.length, '']);
  for (const [name, percent] of Object.entries({ earliest: 0, median: 50, latest: 100 }))
    figure(table, `The ${name} beep, after its picture`, [percentile(all, percent), 'ms']);
  figure(table, 'Beeps more than 60 ms off', [outside, ''], undefined, '<= 0');
  figure(table, 'Breaks in the sound', [breaks, '']);
  figure(table, 'Frames drawn', [stats?.framesShown ?? 0, '']);
  figure(table, 'Decoding errors', [stats?.decodeErrors ?? 0, ''], undefined, '<= 0');
} finally {
  await rig.close();
}
