// What a lead-in costs in a worker in Chromium, beside the frame period.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { launchChromium } from '../test/browser/support/browsers';
import { bundle } from '../test/browser/support/bundle';
import { ringside, serve } from '../test/browser/support/ringside';
import { figure, numberOptions, percentile } from './bench-page';
import type { Anchors, Job, Timing } from './lead-in-worker';

declare global {
  interface Window {
    anchors: Anchors;
    /** Gives a job to a new worker. */
    work<Result>(job: Job): Promise<Result>;
  }
}

/** While the engine compiles. The very first lead-in is reported on its own. */
const WARM_UP_ROUNDS = 5;
const MARKS = 'blink.user_timing';

const { width, height, rounds } = numberOptions({ width: 1280, height: 720, rounds: 40 });

/** The server has stopped by the time that anything is timed. */
async function takeAnchors(page: Page, folder: string) {
  const recording = join(folder, 'stage');
  await ringside('simulate', '-o', folder, '--frames', '1', '--size', `${width}x${height}`);
  await ringside('encode', join(folder, 'rig.yaml'), '-o', recording);
  const { code } = await bundle('bench/lead-in-worker.ts');
  const server = await serve([recording, '--loop']);
  try {
    await page.goto(server.origin);
    const job = async (script: string) => {
      window.work = (job) =>
        new Promise((resolve, reject) => {
          const worker = new Worker(URL.createObjectURL(new Blob([script])));
          worker.onmessage = ({ data }) => resolve(data as never);
          worker.onerror = ({ message }) => reject(new Error(message));
          worker.postMessage(job);
        });
      window.anchors = await window.work({ address: `ws://${location.host}/ws/stage` });
      return { fps: window.anchors.catalog.fps, checked: window.anchors.checked };
    };
    return await page.evaluate(job, code);
  } finally {
    await server.stop();
  }
}

/** The worker's own processor time from the mark before, which other programs hardly change. */
function processorMs(trace: Buffer, mark: string): number[] {
  const { traceEvents } = JSON.parse(trace.toString()) as {
    traceEvents: { cat: string; name: string; tts: number }[];
  };
  const marks = traceEvents.filter(({ cat }) => cat === MARKS).sort((a, b) => a.tts - b.tts);
  return marks.flatMap(({ name, tts }, at) =>
    name === mark ? (tts - marks[at - 1].tts) / 1000 : [],
  );
}

function report(timings: Timing[], trace: Buffer, periodMs: number): void {
  const total = (steps: number[]) => steps.reduce((sum, ms) => sum + ms);
  const ms = (time: number) => time.toFixed(1);
  const print = (name: string, time: number, aim = '') =>
    figure(`Lead-in at ${width}×${height}`, name, [time, 'ms'], ['frame period', periodMs], aim);
  for (const { name, stepsMs } of timings) {
    const warm = stepsMs.slice(WARM_UP_ROUNDS);
    print(`${name}, median`, percentile(warm.map(total), 50), '<= 1x');
    print(`${name}, worst`, percentile(warm.map(total), 100));
    print(
      `${name}, median processor time`,
      percentile(processorMs(trace, name).slice(WARM_UP_ROUNDS), 50),
    );
    const [build, hash, write] = [0, 1, 2].map((step) =>
      ms(
        percentile(
          warm.map((steps) => steps[step]),
          50,
        ),
      ),
    );
    console.log(`  of the median: building ${build}, hash ${hash}, I_PCM picture ${write}`);
  }
  print('the first in a new worker', total(timings[0].stepsMs[0]));
}

const folder = await mkdtemp(join(tmpdir(), 'ringside-'));
const browser = await launchChromium();
try {
  const page = await browser.newPage({ bypassCSP: true });
  const { fps, checked } = await takeAnchors(page, folder);
  await browser.startTracing(page, { categories: [MARKS] });
  const timings = await page.evaluate(
    (rounds) => window.work<Timing[]>({ anchors: window.anchors, rounds }),
    WARM_UP_ROUNDS + rounds,
  );
  report(timings, await browser.stopTracing(), 1000 / fps);
  console.log(`The server's own lead-ins, built with the same hash: ${checked}`);
} finally {
  await browser.close();
  await rm(folder, { recursive: true });
}

for (const [thread, entry] of [
  ['main thread', 'src/element/index.ts'],
  ['worker', 'src/decode/worker.ts'],
]) {
  const { moduleIds } = await bundle(entry);
  const count = moduleIds.filter((id) => id.includes('/src/lead-in/')).length;
  console.log(`Modules of lead-in code in the player's ${thread}: ${count}`);
}
