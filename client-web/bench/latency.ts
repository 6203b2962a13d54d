// From a frame's arrival at ingest to its drawing in Chromium, beside its arrival at `probe`.
import { setTimeout as sleep } from 'node:timers/promises';
import { ringside } from '../test/browser/support/ringside';
import { numberOptions, openPage, percentile, stays, takeDraws, withDemo } from './bench-page';

/** For both compilers, and for the player's buffer to forget the start. */
const WARM_UP_MS = 15_000;

const { seconds, width } = numberOptions({ seconds: 30, width: 320 });

await withDemo(async (browser, origin, { fps }) => {
  const time = (ms: number) => `${ms.toFixed(0)} ms (${((ms * fps) / 1000).toFixed(1)} periods)`;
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
      ...stays(draws).flatMap(({ draw, next, ms }) =>
        (draw.group !== next.group) === atBoundary ? ms : [],
      ),
    );
  const renditions = [...new Set(draws.map(({ rendition }) => rendition))].join(', ');
  console.log(`To probe: median ${time(p50)}, 99th percentile ${time(p99)}`);
  console.log(
    `Drawn: median ${time(percentile(latencies, 50))}, 99th percentile ${time(percentile(latencies, 99))}`,
  );
  console.log(`${(draws.length / seconds).toFixed(1)} of ${fps} frames/s, in ${renditions}`);
  console.log(
    `Longest pause: ${time(longest(true))} at a group boundary, ${time(longest(false))} elsewhere`,
  );
});
