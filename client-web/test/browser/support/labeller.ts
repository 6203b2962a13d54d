import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { PNG } from 'pngjs';
import { expect, onTestFinished } from 'vitest';
import type { Labels, Point } from '../../../src/pages/cues/api';
import { launchChromium } from './browsers';
import { ringside, serve, type Server } from './ringside';

const SIZE = [640, 360];
/** The grey of the dancer in the middle, in the simulator's masks. */
const DANCER = 150;

/** The labelling page on simulated footage, with the truth beside it. */
export class Labeller {
  private constructor(
    readonly folder: string,
    readonly browser: Browser,
    readonly page: Page,
    private server: Server,
  ) {}

  static async open(frames: number): Promise<Labeller> {
    const folder = await mkdtemp(join(tmpdir(), 'ringside-'));
    const options = `--cameras 1 --no-depth --masks --frames ${frames}`;
    await ringside('simulate', '-o', folder, ...options.split(' '));
    const [server, browser] = await Promise.all([Labeller.start(folder), launchChromium()]);
    const page = await browser.newPage({
      viewport: { width: 1280, height: 760 },
      reducedMotion: 'reduce',
    });
    const labeller = new Labeller(folder, browser, page, server);
    const errors: Error[] = [];
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error) => errors.push(error));
    onTestFinished(async () => {
      await Promise.all([browser.close(), labeller.server.stop()]);
      await rm(folder, { recursive: true });
      expect(errors).toEqual([]);
    });
    await labeller.visit();
    return labeller;
  }

  private static start(folder: string): Promise<Server> {
    return serve([join(folder, 'cam0.y4m')], 0, 'cues');
  }

  async restart(): Promise<void> {
    await this.server.stop();
    this.server = await Labeller.start(this.folder);
    await this.visit();
  }

  async visit(): Promise<void> {
    await this.page.goto(this.server.origin);
    await this.settled();
  }

  async settled(): Promise<void> {
    await this.page.locator('#canvas[aria-busy=false]').waitFor();
    expect(await this.page.locator('#trouble').textContent()).toBe('');
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole('button', { name, exact: true }).first().click();
    await this.settled();
  }

  /** Through the picture's pixels, given as x and y in turn. One point is a click. */
  async drag(...places: number[]): Promise<void> {
    const { mouse } = this.page;
    const box = await this.page.locator('#canvas').boundingBox();
    if (!box) throw new Error('The picture is not shown.');
    const scale = box.width / SIZE[0];
    for (let i = 0; i < places.length; i += 2) {
      await mouse.move(box.x + (places[i] + 0.5) * scale, box.y + (places[i + 1] + 0.5) * scale);
      if (i === 0) await mouse.down();
    }
    await mouse.up();
    await this.settled();
  }

  /** Down her body and along her arms; then around her, and on the man behind. */
  async markDancer(): Promise<void> {
    await this.drag(284, 90, 287, 120, 295, 170, 300, 230, 275, 285, 340, 280);
    await this.drag(226, 195, 250, 169, 270, 133, 310, 126, 340, 145, 374, 161);
    await this.press('Not object');
    await this.drag(250, 75, 320, 70, 340, 110, 390, 135, 390, 290, 310, 325, 225, 300, 228, 225);
    await this.drag(236, 90, 236, 160);
  }

  async labels(frame: number): Promise<Labels> {
    for (;;) {
      const answer = await fetch(`${this.server.origin}/api/frames/${frame}`);
      const labels = (await answer.json()) as Labels | { followedTo: number };
      if ('frame' in labels) return labels;
    }
  }

  /** Intersection over union of the first object and the true dancer. The browser fills it. */
  async overlap(frame: number): Promise<number> {
    const { outlines } = (await this.labels(frame)).objects[0];
    const found = await this.page.evaluate(fillInPage, { outlines, size: SIZE });
    const name = `cam0-masks/${String(frame).padStart(4, '0')}.png`;
    const truth = PNG.sync.read(await readFile(join(this.folder, name))).data;
    let [both, either] = [0, 0];
    for (let i = 0; i < found.length; i++) {
      const [isFound, isTrue] = [found[i] === '1', Math.abs(truth[4 * i] - DANCER) < 10];
      both += Number(isFound && isTrue);
      either += Number(isFound || isTrue);
    }
    return both / either;
  }
}

function fillInPage({
  outlines,
  size,
}: {
  outlines: readonly (readonly Point[])[];
  size: number[];
}) {
  const context = new OffscreenCanvas(size[0], size[1]).getContext('2d');
  if (!context) throw new Error('There is no canvas.');
  const line = (points: readonly Point[]) =>
    points.map(([x, y]) => `${x + 0.5} ${y + 0.5}`).join(' ');
  context.fill(new Path2D(outlines.map((points) => `M${line(points)}Z`).join('')));
  for (const [x, y] of outlines.flat()) context.fillRect(x, y, 1, 1);
  const alphas = context.getImageData(0, 0, size[0], size[1]).data.filter((_, i) => i % 4 === 3);
  return alphas.map((alpha) => Number(alpha > 127)).join('');
}
