import { STAGE_CORNERS, STAGE_SPAN, type Point, type StagePoint } from './api';
import type { Desk } from './desk';
import type { Ink } from './ink';
import { grabbed, type Tool } from './tool';

/** A back wall, and a floor that comes from it towards the camera. */
export const FLOOR_AND_WALL: readonly StagePoint[] = [
  [0, 0, 30],
  [255, 0, 30],
  [0, 255, 210],
  [255, 255, 210],
  [0, 160, 30],
  [255, 160, 30],
];

/** Shapes the background as planes between points. */
export class StageTool implements Tool {
  readonly name = 'Stage';
  readonly hint =
    'Drag the points to where the background folds, such as where floor meets wall, and click to add more. Set how near the chosen point is under Background: lighter is nearer.';
  isHolding = false;
  private chosenIndex = STAGE_CORNERS;
  /** What is being dragged, until the server's answer holds it. */
  private draft?: readonly StagePoint[];

  constructor(private readonly desk: Desk) {}

  get points(): readonly StagePoint[] {
    return this.draft ?? this.desk.shown?.labels.stage.points ?? [];
  }

  get chosen(): number {
    return Math.min(this.chosenIndex, this.points.length - 1);
  }

  set chosen(index: number) {
    this.chosenIndex = index;
    this.desk.changed();
  }

  press(point: Point, reach: number): void {
    const { points } = this;
    if (points.length === 0) {
      this.send(FLOOR_AND_WALL);
      return;
    }
    const index = grabbed(
      points.map((each) => this.inPicture(each)),
      point,
      reach,
    );
    if (index < 0) this.draft = [...points, [...this.onStage(point), this.nearnessAt(point)]];
    this.chosenIndex = index < 0 ? points.length : index;
    this.isHolding = this.chosenIndex >= STAGE_CORNERS;
  }

  move(point: Point): void {
    if (!this.isHolding) return;
    this.draft = this.replaced([...this.onStage(point), this.points[this.chosen][2]]);
  }

  release(): void {
    if (this.isHolding && this.draft) this.send(this.draft);
    this.isHolding = false;
  }

  cancel(): void {
    this.isHolding = false;
    this.draft = undefined;
  }

  setNearness(nearness: number): void {
    const [x, y] = this.points[this.chosen];
    this.send(this.replaced([x, y, nearness]));
  }

  removePoint(): void {
    this.isHolding = false;
    if (this.chosen >= STAGE_CORNERS) this.send(this.points.filter((_, i) => i !== this.chosen));
  }

  draw(ink: Ink): void {
    for (const corners of this.desk.shown?.labels.stage.triangles ?? []) {
      ink.line(
        corners.map((corner) => this.inPicture(corner)),
        '#ffffff',
        true,
      );
    }
    this.points.forEach((point, index) => {
      const grey = `rgb(${point[2]} ${point[2]} ${point[2]})`;
      ink.handle(this.inPicture(point), grey, index === this.chosen);
    });
  }

  private replaced(point: StagePoint): StagePoint[] {
    return this.points.map((old, index) => (index === this.chosen ? point : old));
  }

  private send(points: readonly StagePoint[]): void {
    this.draft = points;
    void this.desk.edit('stage', { points }).then(() => {
      if (this.draft === points) this.draft = undefined;
      this.desk.changed();
    });
  }

  private inPicture([x, y]: StagePoint): Point {
    const [width, height] = this.desk.project.size;
    return [(x * (width - 1)) / STAGE_SPAN, (y * (height - 1)) / STAGE_SPAN];
  }

  /** A point that comes close to the border lies on it, so that no sliver of a plane is left. */
  private onStage(point: Point): Point {
    const along = (axis: 0 | 1) => {
      const place = Math.round((point[axis] * STAGE_SPAN) / (this.desk.project.size[axis] - 1));
      return place <= 3 ? 0 : place >= STAGE_SPAN - 3 ? STAGE_SPAN : place;
    };
    return [along(0), along(1)];
  }

  /** A new point changes nothing until it is moved. */
  private nearnessAt([x, y]: Point): number {
    const nearness = atob(this.desk.shown?.labels.nearness ?? '');
    return nearness.charCodeAt(y * this.desk.project.size[0] + x);
  }
}
