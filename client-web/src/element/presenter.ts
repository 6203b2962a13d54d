import { Navigator } from '../controls/navigator';
import { rightOf } from '../controls/poses';
import { Region } from '../controls/region';
import type { Feed } from '../decode/feed';
import type { DecodedInstant } from '../decode/protocol';
import type { CameraFile } from '../model/camera';
import type { Catalog } from '../model/catalog';
import { dot, minus } from '../model/vectors';
import type { Stamp } from '../net/records';
import { viewsFor } from '../render/view-choice';
import { DetailGovernor } from './detail-governor';
import type { Screen } from './screen';
import type { Snapshots } from './snapshots';
import { ViewDemand } from './view-demand';

export interface PresenterListener {
  drew(stamp: Stamp): void;
  moved(camera: CameraFile): void;
}

/** After a cut, the old picture stays this long at most for the last of the new views. */
const CUT_PATIENCE_MS = 1500;
const FIRST_STEP_MS = 16;
/** A hidden page gets no display frames, and a snapshot must not wait for one. */
const SNAPSHOT_POLL_MS = 200;

/** The display loop. It runs while something changes, and draws from whatever has been decoded. */
export class Presenter {
  navigator?: Navigator;
  readonly demand = new ViewDemand();
  private readonly governor = new DetailGovernor();
  private camera?: CameraFile;
  private stale = false;
  private cutAtMs?: number;
  private last?: { timeMs: number; drew: boolean };
  private frameRequest?: number;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly feed: Feed,
    private readonly screen: Screen,
    private readonly snapshots: Snapshots,
    private readonly listener: PresenterListener,
  ) {}

  setCatalog(catalog: Catalog): Navigator {
    const navigator = new Navigator(new Region(catalog));
    if (this.navigator) navigator.follow(this.navigator);
    this.navigator = navigator;
    this.screen.setRig(catalog);
    this.camera = undefined;
    this.cutAtMs = performance.now();
    this.wake();
    return navigator;
  }

  redraw(): void {
    this.stale = true;
    this.wake();
  }

  wake(): void {
    this.frameRequest ??= requestAnimationFrame((timeMs) => this.tick(timeMs));
    if (!this.snapshots.arePending) return;
    this.timer ??= setTimeout(() => {
      this.last = undefined;
      this.tick(performance.now());
    }, SNAPSHOT_POLL_MS);
  }

  stop(): void {
    if (this.frameRequest !== undefined) cancelAnimationFrame(this.frameRequest);
    clearTimeout(this.timer);
    this.frameRequest = this.timer = undefined;
  }

  private tick(timeMs: number): void {
    this.stop();
    const { navigator, feed, last } = this;
    if (!navigator) return;
    const { region } = navigator;
    const elapsedMs = last ? timeMs - last.timeMs : FIRST_STEP_MS;
    if (last?.drew && !document.hidden) this.governor.observe(elapsedMs);

    const leapt = navigator.advance(Math.max(0, elapsedMs));
    const { camera } = navigator;
    const moved = this.moveTo(camera, leapt, region);
    // The frame's own time is steadier than the moment at which this code gets to run.
    if (feed.advance(Date.now() + timeMs - performance.now())) this.stale = true;
    const instant = feed.current;
    if (instant && this.snapshots.take(this.screen, region.catalog, instant, camera))
      this.stale = true;

    const needed = viewsFor(region.catalog, camera);
    const ahead =
      navigator.isMoving || moved ? viewsFor(region.catalog, navigator.cameraAhead) : [];
    this.demand.update(
      [...needed, ...ahead, ...this.snapshots.viewsNeeded(region.catalog)],
      timeMs,
    );
    feed.want(this.demand.views);

    const drew = this.stale && instant !== undefined && this.draw(instant, camera, needed, region);
    const goesOn = drew || navigator.isMoving || feed.hasWaiting;
    this.last = goesOn ? { timeMs, drew } : undefined;
    if (goesOn) this.wake();
    if (moved) this.listener.moved(camera);
    if (drew) this.listener.drew(instant.stamp);
  }

  private moveTo(camera: CameraFile, leapt: boolean, region: Region): boolean {
    const before = this.camera;
    if (JSON.stringify(camera) === JSON.stringify(before)) return false;
    if (before && (leapt || !region.canInterpolate(before, camera))) {
      const toTheRight = dot(minus(camera.position, before.position), rightOf(before)) > 0;
      this.screen.holdStill(toTheRight ? 'left' : 'right');
      this.cutAtMs = performance.now();
    }
    this.camera = camera;
    this.stale = true;
    return true;
  }

  private draw(
    instant: DecodedInstant,
    camera: CameraFile,
    needed: string[],
    region: Region,
  ): boolean {
    const best = instant.views.filter(({ name }) => needed.includes(name));
    const isNear = (name: string) =>
      region.catalog.views.some(
        (view) => view.name === name && region.canInterpolate(view.camera, camera),
      );
    const isComplete = best.length === needed.length;
    const views = isComplete
      ? best
      : instant.views.filter((view) => best.includes(view) || isNear(view.name));
    const awaitsCut =
      this.cutAtMs !== undefined && performance.now() - this.cutAtMs < CUT_PATIENCE_MS;
    if (views.length === 0 || (awaitsCut && !isComplete)) {
      // The pictures that the screen holds may have gone back to the worker.
      this.screen.load([]);
      return false;
    }
    this.screen.load(views);
    this.screen.draw(camera, this.governor);
    this.stale = false;
    this.cutAtMs = undefined;
    return true;
  }
}
