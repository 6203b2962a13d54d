import { MathUtils } from 'three';
import type { CameraFile } from '../model/camera';
import type { Catalog, View } from '../model/catalog';
import { leastBy } from './least-by';
import {
  apartness,
  between,
  canInterpolate,
  magnified,
  movedIn,
  subjectDistance,
  swung,
} from './poses';
import { Rail } from './rail';
import { rowsOf } from './rows';

/** A viewpoint within the region. */
export interface Place {
  /** From 0 at the left to 1 at the right; on a closed ring, the number of turns. */
  readonly along: number;
  /** The row, counted from the lowest, with fractions between rows. */
  readonly across: number;
  /** From 0 among the cameras to 1 as close as is allowed. */
  readonly inward: number;
}

/** Further back, the picture would be framed by what no camera sees. */
const LEAST_INWARD = -0.15;
/** The way in, as shares of the distance to the subject and to the nearest thing. */
const DOLLY_OF_SUBJECT = 0.3;
const DOLLY_OF_NEAR = 0.5;
const LONE_ZOOM = 0.8;
const SAMPLES_PER_LINK = 16;
/** How far a single camera swings each way. Beyond it, too much of the picture is made up. */
const SWING_RADIANS = MathUtils.degToRad(4);

/** The viewpoints that a rig can show well: between its cameras, and a little way in from them. */
export class Region {
  readonly rails: readonly Rail[];
  readonly subject: number;
  /** The length of the longest row. */
  readonly radians: number;
  /** Views with no neighbour near enough to share their subject, and so with poor depth. */
  private readonly lone: ReadonlySet<View>;

  /** A rig of one camera swings about its subject, for the parallax that its depth gives. */
  private readonly swings: boolean;

  constructor(readonly catalog: Catalog) {
    const { views, closed } = catalog;
    this.subject = subjectDistance(catalog);
    this.rails = rowsOf(catalog).map((row) => new Rail(row, closed, this.subject));
    this.swings = views.length === 1 && !catalog.down?.length;
    this.radians = this.swings
      ? 2 * SWING_RADIANS
      : Math.max(...this.rails.map(({ radians }) => radians));
    const hasNeighbour = (view: View) =>
      views.some((other) => other !== view && this.canInterpolate(view.camera, other.camera));
    this.lone = new Set(views.filter((view) => !this.swings && !hasNeighbour(view)));
  }

  /** Whether any viewpoint between cameras can be shown. */
  get isContinuous(): boolean {
    return this.lone.size < this.catalog.views.length;
  }

  canInterpolate(a: CameraFile, b: CameraFile): boolean {
    return canInterpolate(a, b, this.subject);
  }

  clamp({ along, across, inward }: Place): Place {
    return {
      along: this.catalog.closed ? along : MathUtils.clamp(along, 0, 1),
      across: MathUtils.clamp(across, 0, this.rails.length - 1),
      inward: MathUtils.clamp(inward, this.isContinuous ? LEAST_INWARD : 0, 1),
    };
  }

  cameraAt(place: Place): CameraFile {
    const { across, inward } = place;
    const camera = this.swings
      ? swung(this.catalog.views[0].camera, (place.along - 0.5) * this.radians, this.subject)
      : between(...this.onRowsAround(place), across % 1, this.subject);
    if (inward === 0) return camera;
    // A lens can zoom without any depth.
    if (this.lone.has(this.nearestView(camera))) {
      return magnified(camera, 1 + LONE_ZOOM * Math.max(0, inward));
    }
    const [near] = this.catalog.depthRange;
    return movedIn(
      camera,
      inward * Math.min(DOLLY_OF_SUBJECT * this.subject, DOLLY_OF_NEAR * near),
    );
  }

  isInGapBetweenRows(place: Place): boolean {
    return !this.canInterpolate(...this.onRowsAround(place));
  }

  railAt({ across }: Place): Rail {
    return this.rails[Math.round(across)];
  }

  placeOf(view: View): Place {
    const across = this.rails.findIndex(({ views }) => views.includes(view));
    return { along: this.swings ? 0.5 : this.rails[across].alongOf(view), across, inward: 0 };
  }

  nearestView(camera: CameraFile, among = this.catalog.views): View {
    return leastBy(among, (view) => apartness(view.camera, camera, this.subject));
  }

  /** Where on its rows the region comes closest to any camera. */
  placeNear(camera: CameraFile): Place {
    const view = this.nearestView(camera);
    const home = this.placeOf(view);
    const places = this.railAt(home)
      .links.filter(({ from, to, isGap }) => !isGap && (from === view || to === view))
      .flatMap(({ start, end }) =>
        Array.from({ length: SAMPLES_PER_LINK }, (_, step) => ({
          ...home,
          along: MathUtils.lerp(start, end, step / SAMPLES_PER_LINK),
        })),
      );
    return leastBy([home, ...places], (place) =>
      apartness(this.cameraAt(place), camera, this.subject),
    );
  }

  private onRowsAround({ along, across }: Place): [CameraFile, CameraFile] {
    const onRow = (row: number) => this.rails[row].cameraAt(along);
    return [onRow(Math.floor(across)), onRow(Math.ceil(across))];
  }
}
