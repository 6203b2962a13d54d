// How long browsers at an edge take to show pictures again after each part has come back.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../test/browser/support/browsers';
import { ringside } from '../test/browser/support/ringside';
import { PARTS, Topology } from '../test/browser/support/topology';
import { figure, numberOptions, openPage, takeDraws } from './bench-page';

/** With a long outage, in seconds, the players' retries are at their slowest. */
const { browsers, outage } = numberOptions({ browsers: 2, outage: 8 });

const folder = await mkdtemp(join(tmpdir(), 'ringside-'));
await ringside('simulate', '-o', folder, ...'--cameras 3 --size 192x108 --frames 30'.split(' '));
const topology = new Topology({ origin: [join(folder, 'rig.yaml')], edge: [] });
const [browser] = await Promise.all([launchChromium(), topology.startAll()]);
try {
  const pages = await Promise.all(Array.from({ length: browsers }, () => openPage(browser, 192)));
  const untilAllDraw = () =>
    Promise.all(pages.map((page) => page.waitForFunction(() => window.draws.length > 2)));
  await Promise.all(pages.map((page) => page.goto(`${topology.address('edge')}/watch/stage`)));
  await untilAllDraw();
  for (const outageMs of [0, 1000 * outage]) {
    for (const part of PARTS) {
      await topology.kill(part);
      await sleep(500 + outageMs);
      await Promise.all(pages.map(takeDraws));
      await topology.start(part);
      const backAtMs = Date.now();
      await untilAllDraw();
      const table = `Down for ${500 + outageMs} ms and its start`;
      figure(table, `From ${part} listening until all draw`, [Date.now() - backAtMs, 'ms']);
    }
  }
} finally {
  await Promise.all([browser.close(), topology.close()]);
  await rm(folder, { recursive: true });
}
