import { parseArgs } from 'node:util';
import type { Browser, Page } from 'playwright-core';
import type { FromWorker } from '../src/decode/protocol';
import type { Catalog } from '../src/model/catalog';
import { launchChromium } from '../test/browser/support/browsers';
import { catalogOf, serve } from '../test/browser/support/ringside';

/** One instant's first appearance on the screen. */
export interface Draw {
  /** As `Date.now()`. */
  readonly atMs: number;
  readonly latencyMs: number;
  readonly group: number;
  readonly rendition: string;
  readonly views: readonly string[];
}

type Quantity = readonly [value: number, unit: string];

declare global {
  interface Window {
    draws: Draw[];
  }
}

/** `--NAME NUMBER` for each default. */
export function numberOptions<Name extends string>(defaults: Record<Name, number>) {
  const names = Object.keys(defaults);
  const options = Object.fromEntries(names.map((name) => [name, { type: 'string' as const }]));
  const given = Object.entries(parseArgs({ options }).values).map(([name, text]) => {
    if (!(Number(text) > 0)) throw new Error(`--${name} takes a number above zero.`);
    return [name, Number(text)] as const;
  });
  return { ...defaults, ...Object.fromEntries(given) };
}

/** Prints a line for `bin/bench`; bench/suite/rows.py has the form. */
export function figure(
  table: string,
  name: string,
  [value, unit]: Quantity,
  peer?: readonly [name: string, value: number],
  aim = '',
): void {
  console.log(`figure: ${table} | ${name} | ${value} ${unit} | ${peer?.join(': ') ?? ''} | ${aim}`);
}

export function point(plot: string, series: string, x: Quantity, y: Quantity): void {
  console.log(`point: ${plot} | ${series} | ${x.join(' ')} | ${y.join(' ')}`);
}

export async function withDemo(
  measure: (browser: Browser, origin: string, catalog: Catalog) => Promise<void>,
): Promise<void> {
  const server = await serve([], 0, 'demo');
  try {
    const catalog = await catalogOf(server.origin, 'demo');
    const browser = await launchChromium();
    await measure(browser, server.origin, catalog).finally(() => browser.close());
  } finally {
    await server.stop();
  }
}

/** A window of that width, which notes each draw with what the worker said of its instant. */
export async function openPage(browser: Browser, width: number): Promise<Page> {
  const page = await browser.newPage({
    // Playwright polls by evaluating strings.
    bypassCSP: true,
    viewport: { width, height: Math.round((width * 9) / 16) },
  });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(() => {
    window.draws = [];
    const instants = new Map<number, Pick<Draw, 'group' | 'views'>>();
    let fps = 0;
    const note = ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === 'catalog') fps = data.catalog.fps;
      if (data.type !== 'instant') return;
      const { stamp, views } = data.instant;
      instants.set(stamp.frame, { group: stamp.group, views: views.map(({ name }) => name) });
    };
    window.Worker = class extends Worker {
      constructor(...args: ConstructorParameters<typeof Worker>) {
        super(...args);
        this.addEventListener('message', note);
      }
    };
    const noteDraw = () => {
      const player = document.querySelector('ringside-player');
      const instant = instants.get(Math.round((player?.currentTime ?? 0) * fps));
      if (!player || !instant) return;
      const { latencyMs, rendition } = player.stats;
      window.draws.push({ atMs: Date.now(), latencyMs, rendition, ...instant });
    };
    addEventListener('timeupdate', noteDraw, true);
  });
  return page;
}

/** Those since the last call. */
export function takeDraws(page: Page): Promise<Draw[]> {
  return page.evaluate(() => window.draws.splice(0));
}

export function percentile(values: readonly number[], percent: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil((percent / 100) * sorted.length) - 1)] ?? NaN;
}

/** Each draw but the last, with how long it stayed on the screen and the one that replaced it. */
export function stays(draws: readonly Draw[]) {
  return draws
    .slice(1)
    .map((next, at) => ({ draw: draws[at], next, ms: next.atMs - draws[at].atMs }));
}
