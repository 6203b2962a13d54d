import { Feed } from '../decode/feed';
import type { DecodedInstant, DisplayChoice } from '../decode/protocol';
import type { DisplaySettings, PlayerStats } from '../model/api';
import type { CameraFile } from '../model/camera';
import { hasRendition, type Catalog } from '../model/catalog';
import {
  comparisonRendition,
  displayNamed,
  isStereo,
  USUAL_DISPLAY,
  type Display,
} from '../model/display';
import type { DetailGovernor } from './detail-governor';
import { decodedPlan, drawnPlan } from './display-plan';
import type { Screen } from './screen';

/** What decides where a display's views come from. */
export interface Circumstances {
  readonly settings: DisplaySettings;
  readonly catalog?: Catalog;
  /** Only the live stream has a display's renditions, and a headset has no use for them. */
  readonly mayStream: boolean;
  readonly paused: boolean;
  readonly isSeen: boolean;
  readonly soundLeadMs?: number;
}

/**
 * The display modes. Two eyes are drawn from the viewer's camera. Many views come pre-filtered from
 * the server where it offers them, and are otherwise drawn too.
 */
export class DisplayShow {
  private now: Circumstances = {
    settings: USUAL_DISPLAY,
    mayStream: false,
    paused: false,
    isSeen: true,
  };
  private stream?: { choice: string; feed: Feed; isTroubled: boolean };

  /** `redraw` is called when there is something else to show. */
  constructor(
    private readonly address: string,
    private readonly screen: Screen,
    private readonly loop: { wake(): void; redraw(): void },
  ) {}

  /** The display's own pictures, while they are what is shown. */
  get feed(): Feed | undefined {
    const { stream } = this;
    const isUsable = stream && !stream.isTroubled && (!this.now.paused || stream.feed.current);
    return isUsable ? stream.feed : undefined;
  }

  /** With those of the stream's other socket added. */
  statsWith(other: Feed['counters']): Partial<PlayerStats> {
    const { feed } = this;
    if (!feed) return {};
    const keys = Object.keys(other) as (keyof typeof other)[];
    const sums = Object.fromEntries(keys.map((key) => [key, other[key] + feed.counters[key]]));
    return { ...sums, views: feed.current?.views.map(({ name }) => name) ?? [] };
  }

  update(now: Circumstances): void {
    const [before, choice] = [this.now, this.choiceFor(now)];
    this.now = now;
    const isOther = JSON.stringify(choice) !== this.stream?.choice;
    if (isOther) {
      this.close();
      if (choice) this.open(choice);
    }
    const views = now.isSeen ? ['all'] : [];
    this.stream?.feed.want({ views, quality: 'full', soundLeadMs: now.soundLeadMs });
    this.stream?.feed.setPaused(now.paused);
    if (isOther || now.settings !== before.settings) this.loop.redraw();
  }

  /** Those whose views must come on the stream's own socket. */
  camerasFor(camera: CameraFile): readonly CameraFile[] {
    const { settings, catalog } = this.now;
    if (settings.mode === 'flat' || !catalog) return [camera];
    if (this.feed) return [];
    if (this.display?.recorded) return catalog.views.map((view) => view.camera);
    return drawnPlan(catalog, settings, camera).sources;
  }

  /** From the views that the screen holds, or from the instant if its views are a display's. */
  draw(camera: CameraFile, instant: DecodedInstant, governor: DetailGovernor): boolean {
    const { screen, display } = this;
    const { settings, catalog } = this.now;
    if (settings.mode === 'flat' || !catalog) return screen.draw(camera, governor);
    if (display && (display.recorded || instant === this.feed?.current)) {
      return screen.drawDisplay(decodedPlan(catalog, settings, display, instant.views));
    }
    const fitted = screen.fitted(camera, governor);
    return screen.drawDisplay(drawnPlan(catalog, settings, fitted));
  }

  close(): void {
    this.stream?.feed.close();
    this.stream = undefined;
  }

  private get display(): Display | undefined {
    return displayNamed(this.now.catalog?.displays, this.now.settings.profile);
  }

  private choiceFor({ settings, catalog, mayStream }: Circumstances): DisplayChoice | undefined {
    const { mode, profile } = settings;
    const display = displayNamed(catalog?.displays, profile);
    if (!catalog || !display || display.recorded || !mayStream) return undefined;
    if (mode === 'flat' || isStereo(mode)) return undefined;
    const compares = mode === 'simulated' && hasRendition(catalog, comparisonRendition(display));
    return { name: display.name, compares };
  }

  private open(choice: DisplayChoice): void {
    // In trouble the player draws the views itself, and the other socket says what is wrong.
    const setTroubled = (isTroubled: boolean) => {
      if (this.stream) this.stream.isTroubled = isTroubled;
      this.loop.wake();
    };
    const ignore = () => {};
    const listener = {
      connecting: ignore,
      catalog: ignore,
      sounds: ignore,
      ended: ignore,
      span: ignore,
      exhausted: ignore,
      noReplay: ignore,
      queued: () => setTroubled(false),
      trouble: () => setTroubled(true),
    };
    const feed = new Feed(this.address, listener, choice);
    this.stream = { choice: JSON.stringify(choice), feed, isTroubled: false };
  }
}
