// From a frame's arrival at ingest to its drawing in Chromium, beside its arrival at `probe`.
import { setTimeout as sleep } from 'node:timers/promises';
import { ringside } from '../test/browser/support/ringside';
import {
  figure,
  numberOptions,
  openPage,
  percentile,
  stays,
  takeDraws,
  withDemo,
} from './bench-page';

/** For both compilers, and for the player's buffer to forget the start. */
const WARM_UP_MS = 15_000;

const { seconds, width } = numberOptions({ seconds: 30, width: 320 });

await withDemo(async (browser, origin, { fps }) => {
  const page = await openPage(browser, width);
  // Midway between the two cameras in the middle, which are those that `probe` watches.
  await page.goto(`${origin}/watch/demo#at=0.5`);
  await page.waitForFunction(() => window.draws.length > 0);
  await sleep(WARM_UP_MS);
  await takeDraws(page);
  await sleep(1000 * seconds);
  const draws = await takeDraws(page);
  await page.close();

  const socket = `${origin.replace('http', 'ws')}/ws/demo`;
  const probed = await ringside('probe', socket, '--seconds', `${seconds}`, '--json');
  const { p50, p99 } = (JSON.parse(probed) as { latency_ms: { p50: number; p99: number } })
    .latency_ms;
  const latencies = draws.map(({ latencyMs }) => latencyMs);
  const longest = (atBoundary: boolean) =>
    Math.max(
      0,
      ...stays(draws).flatMap(({ draw, next, ms }) =>
        (draw.group !== next.group) === atBoundary ? ms : [],
      ),
    );
  const renditions = [...new Set(draws.map(({ rendition }) => rendition))].join(', ');
  const table = `The demo in Chromium, as ${renditions}`;
  figure(table, 'Ingest to drawn, median', [percentile(latencies, 50), 'ms'], ['to probe', p50]);
  figure(
    table,
    'Ingest to drawn, 99th percentile',
    [percentile(latencies, 99), 'ms'],
    ['to probe', p99],
  );
  figure(table, 'Drawn', [draws.length / seconds, `of ${fps} frames/s`]);
  figure(table, 'Longest pause at a group boundary', [longest(true), 'ms']);
  figure(table, 'Longest pause elsewhere', [longest(false), 'ms']);
});
