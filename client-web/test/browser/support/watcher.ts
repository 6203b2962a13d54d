import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import type { CameraFile, PlayerStats, RingsidePlayer } from '../../../src/element';
import { distance } from '../../../src/model/vectors';
import { snapshotInPage } from './in-page';
import { lumaOf } from './pictures';

const PATIENCE_MS = 120_000;
/** Small, because every pixel is drawn in software. */
const WINDOW = { viewport: { width: 560, height: 460 } };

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

  async watch(origin: string, name = 'stage', hash = ''): Promise<void> {
    await this.page.goto(`${origin}/watch/${encodeURIComponent(name)}${hash}`);
    await this.untilState('playing');
  }

  read<Key extends keyof RingsidePlayer>(key: Key): Promise<RingsidePlayer[Key]> {
    return this.player.evaluate(
      (player: RingsidePlayer, name) => player[name as Key],
      key as string,
    );
  }

  async set(values: Partial<RingsidePlayer>): Promise<void> {
    await this.player.evaluate((player, all) => void Object.assign(player, all), values as object);
  }

  /** Has a script run first in the player's worker, to make Chromium behave like another browser. */
  async alterWorker(script: string): Promise<void> {
    await this.page.addInitScript(`window.Blob = class extends Blob {
      constructor(parts, options) {
        const isScript = options?.type?.includes('javascript');
        super(isScript ? [${JSON.stringify(`{${script}}`)}, ...parts] : parts, options);
      }
    }`);
  }

  async untilRendition(rendition: string): Promise<void> {
    await expect.poll(async () => (await this.stats()).rendition).toBe(rendition);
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
    const { base64, frame } = await this.page.evaluate(snapshotInPage, camera);
    return { png: Buffer.from(base64, 'base64'), frame };
  }

  /** The luma of what the player has on the screen, without its controls. */
  async screen(): Promise<ReturnType<typeof lumaOf>> {
    const style =
      'ringside-player::part(bar), ringside-player::part(map) { opacity: 0; transition: none }';
    // The page's policy refuses the style element that Playwright would add.
    await this.page.evaluate((rules) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(rules);
      document.adoptedStyleSheets = [sheet];
    }, style);
    const png = await this.player.screenshot();
    await this.page.evaluate(() => (document.adoptedStyleSheets = []));
    return lumaOf(png);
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
