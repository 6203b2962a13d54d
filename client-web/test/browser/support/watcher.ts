import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { expect, onTestFinished, vi } from 'vitest';
import type { CameraFile, PlayerStats, RingsidePlayer } from '../../../src/element';
import type { Catalog } from '../../../src/model/catalog';
import { distance } from '../../../src/model/vectors';
import { lumaOf } from './pictures';

const PATIENCE_MS = 120_000;
/** Small, because every pixel is drawn in software. */
const WINDOW = { viewport: { width: 560, height: 460 } };

export async function catalogOf(origin: string, name: string): Promise<Catalog> {
  const read = async () => {
    const answer = await fetch(`${origin}/api/streams/${encodeURIComponent(name)}`);
    return ((await answer.json()) as { catalog: Catalog | null }).catalog;
  };
  return vi.waitUntil(read, { timeout: PATIENCE_MS, interval: 200 });
}

/** A page with a player in it. An uncaught error in it fails the test. */
export class Watcher {
  readonly player: Locator;
  private readonly errors: Error[] = [];

  static async open(browser: Browser, options: BrowserContextOptions = {}): Promise<Watcher> {
    const watcher = new Watcher(await browser.newPage({ ...WINDOW, ...options }));
    onTestFinished(() => watcher.close());
    return watcher;
  }

  private constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => this.errors.push(error));
    this.player = page.locator('ringside-player');
  }

  async watch(origin: string, name: string): Promise<void> {
    await this.page.goto(`${origin}/watch/${encodeURIComponent(name)}`);
    await this.untilState('playing');
  }

  read<Key extends keyof RingsidePlayer>(key: Key): Promise<RingsidePlayer[Key]> {
    return this.player.evaluate(
      (player: RingsidePlayer, name) => player[name as Key],
      key as string,
    );
  }

  stats(): Promise<PlayerStats> {
    return this.read('stats');
  }

  async camera(): Promise<CameraFile> {
    return (await this.read('camera')) as CameraFile;
  }

  async untilState(state: string): Promise<void> {
    await expect.poll(() => this.read('state')).toBe(state);
  }

  async untilAt({ position }: CameraFile): Promise<void> {
    await expect
      .poll(async () => distance((await this.camera()).position, position))
      .toBeLessThan(1e-9);
  }

  async untilMoreFrames(count: number): Promise<void> {
    const goal = (await this.stats()).framesShown + count;
    await expect.poll(async () => (await this.stats()).framesShown).toBeGreaterThanOrEqual(goal);
  }

  async snapshot(camera?: CameraFile): Promise<{ png: Buffer; frame: number }> {
    const { address, frame } = await this.player.evaluate(
      async (player: RingsidePlayer, wanted) => {
        const { png, frame } = await player.snapshot(wanted);
        const reader = new FileReader();
        reader.readAsDataURL(png);
        await new Promise((resolve) => (reader.onload = resolve));
        return { address: reader.result as string, frame };
      },
      camera,
    );
    return { png: Buffer.from(address.split(',')[1], 'base64'), frame };
  }

  /** The luma of what the player has on the screen, without its controls. */
  async screen(): Promise<ReturnType<typeof lumaOf>> {
    const style = 'ringside-player::part(bar), ringside-player::part(map) { opacity: 0 }';
    return lumaOf(await this.player.screenshot({ style }));
  }

  /** Pulls the picture sideways and stops before letting go, so that it does not coast. */
  async drag(px: number): Promise<void> {
    const { mouse } = this.page;
    await mouse.move(280, 200);
    await mouse.down();
    await mouse.move(280 + px, 200, { steps: 3 });
    await this.untilMoreFrames(4);
    await mouse.up();
  }

  private async close(): Promise<void> {
    await this.page.close();
    expect(this.errors).toEqual([]);
  }
}
