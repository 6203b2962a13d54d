import type { Pilot } from '../controls/pilot';
import { rightOf } from '../controls/poses';
import type { Feed } from '../decode/feed';
import type { DecodedInstant } from '../decode/protocol';
import type { CameraFile } from '../model/camera';
import type { Catalog } from '../model/catalog';
import { dot, minus } from '../model/vectors';
import { viewsFor } from '../render/view-choice';
import { DetailGovernor } from './detail-governor';
import type { DisplayShow } from './display-show';
import type { HeadsetFrame } from './headset';
import type { Screen } from './screen';
import { shotFor, type Shot } from './shot';
import type { Snapshots } from './snapshots';
import { ViewDemand } from './view-demand';

export interface PresenterListener {
  /** `demand` may have changed. */
  needs(): void;
  drew(instant: DecodedInstant): void;
  moved(camera: CameraFile): void;
}

const FIRST_STEP_MS = 16;
/** A hidden page gets no display frames, and a snapshot must not wait for one. */
const SNAPSHOT_POLL_MS = 200;

/** The display loop. It runs while something changes, and draws from whatever has been decoded. */
export class Presenter {
  readonly demand = new ViewDemand();
  /** While it is set, only the headset's frames run the loop. */
  isPacedByHeadset = false;
  private readonly governor = new DetailGovernor();
  private rig?: { catalog: Catalog; navigator: Pilot };
  private camera?: CameraFile;
  /** What the screen shows. */
  private shot?: Shot;
  private stale = false;
  private leapt = false;
  private last?: { timeMs: number; drew: boolean };
  private frameRequest?: number;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly feed: Feed,
    private readonly screen: Screen,
    private readonly snapshots: Snapshots,
    private readonly display: DisplayShow,
    private readonly listener: PresenterListener,
  ) {}

  setCatalog(catalog: Catalog, navigator: Pilot): void {
    this.rig = { catalog, navigator };
    this.screen.setRig(catalog);
    this.camera = this.shot = undefined;
    // Now, because the first picture is a round trip from here.
    this.tick(performance.now());
  }

  redraw(): void {
    this.stale = true;
    this.wake();
  }

  wake(): void {
    if (this.isPacedByHeadset) return;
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

  tick(timeMs: number, headset?: HeadsetFrame): void {
    this.stop();
    const { rig, feed, screen, snapshots, display, last } = this;
    if (!rig || (this.isPacedByHeadset && !headset)) return;
    const { catalog, navigator } = rig;
    const elapsedMs = last ? timeMs - last.timeMs : FIRST_STEP_MS;
    if (last?.drew && !document.hidden && !headset) this.governor.observe(elapsedMs);

    headset?.steer(navigator, elapsedMs);
    if (navigator.advance(Math.max(0, elapsedMs))) this.leapt = true;
    const { camera } = navigator;
    const moved = JSON.stringify(camera) !== JSON.stringify(this.camera);
    this.camera = camera;
    // The frame's own time is steadier than the moment at which this code gets to run.
    const nowMs = Date.now() + timeMs - performance.now();
    const displayFeed = display.feed;
    if ([feed.advance(nowMs), displayFeed?.advance(nowMs), moved].includes(true)) this.stale = true;
    const instant = feed.current;
    const eyes = headset?.eyesFor(navigator) ?? [];
    const pictures =
      eyes.length > 0 ? eyes.map(({ picture }) => picture) : display.camerasFor(camera);
    const needed = [...new Set(pictures.flatMap((picture) => viewsFor(catalog, picture)))];
    const shot =
      !instant || displayFeed
        ? undefined
        : shotFor(navigator, needed, instant.views, this.shot?.camera);

    const ahead =
      !displayFeed && (navigator.isMoving || moved) ? viewsFor(catalog, navigator.cameraAhead) : [];
    const meanwhile = shot?.standIn ? [shot.standIn] : [];
    const forSnapshot = snapshots.viewsNeeded(catalog, camera);
    this.demand.update([...needed, ...ahead, ...meanwhile, ...forSnapshot], timeMs);
    this.listener.needs();

    const isReady = shot !== undefined && feed.current === instant;
    if (isReady && headset) screen.drawEyes(shot.views, eyes, headset.framebuffer);
    const shown = displayFeed ? displayFeed.current : instant;
    const drew = displayFeed
      ? this.stale && shown !== undefined && this.drawFromDisplay(camera, shown)
      : isReady &&
        instant !== undefined &&
        (headset !== undefined || (this.stale && this.draw(shot, instant, navigator)));
    if (instant && feed.isUpToDate && snapshots.take(screen, catalog, instant, camera)) {
      this.listener.needs();
      this.redraw();
    }
    const goesOn = drew || navigator.isMoving || feed.hasWaiting || displayFeed?.hasWaiting;
    this.last = goesOn ? { timeMs, drew } : undefined;
    if (goesOn) this.wake();
    if (moved) this.listener.moved(camera);
    if (drew && shown) this.listener.drew(shown);
  }

  private drawFromDisplay(camera: CameraFile, instant: DecodedInstant): boolean {
    this.stale = false;
    return this.display.draw(camera, instant, this.governor);
  }

  private draw(shot: Shot, instant: DecodedInstant, { region }: Pilot): boolean {
    const [before, { camera }] = [this.shot?.camera, shot];
    const isCut =
      before && camera !== before && (this.leapt || !region.canInterpolate(before, camera));
    if (isCut) {
      const toTheRight = dot(minus(camera.position, before.position), rightOf(before)) > 0;
      this.screen.holdStill(toTheRight ? 'left' : 'right');
    }
    this.shot = shot;
    this.stale = this.leapt = false;
    this.screen.load(shot.views);
    return this.display.draw(camera, instant, this.governor);
  }
}
