import type { Point, Stroke } from './api';
import type { Desk } from './desk';
import type { Ink } from './ink';
import { BACKGROUND_COLOUR, colourOf, input } from './parts';
import type { Tool } from './tool';

/** As many as the server takes in one stroke. */
const MOST_POINTS = 4096;

/** Marks what belongs to the object, or what does not. */
export class Brush implements Tool {
  readonly name: string;
  readonly hint: string;
  private points: Point[] = [];
  /** Drawn until the server's answer holds them. */
  private readonly sent = new Set<Stroke>();

  constructor(
    private readonly desk: Desk,
    private readonly onObject: boolean,
  ) {
    this.name = onObject ? 'Object' : 'Not object';
    this.hint = onObject
      ? 'Paint a line through something that should stand out, across all its colours and along its limbs. Its outline follows it through the next frames.'
      : 'Paint around the object, and over whatever its outline has wrongly taken in.';
  }

  get isHolding(): boolean {
    return this.points.length > 0;
  }

  private get stroke(): Stroke {
    return { onObject: this.onObject, radius: input('brush').valueAsNumber, points: this.points };
  }

  press(point: Point): void {
    this.points = [point];
  }

  move(point: Point): void {
    if (!this.isHolding || String(this.points.at(-1)) === String(point)) return;
    if (this.points.push(point) < MOST_POINTS) return;
    this.release();
    this.press(point);
  }

  release(): void {
    if (!this.isHolding) return;
    const { stroke } = this;
    this.points = [];
    this.sent.add(stroke);
    void this.desk.edit('stroke', stroke).then(() => {
      this.sent.delete(stroke);
      this.desk.changed();
    });
  }

  cancel(): void {
    this.points = [];
  }

  draw(ink: Ink, cursor?: Point): void {
    const { shown, subject } = this.desk;
    const colour = (onObject: boolean) =>
      onObject ? colourOf(subject?.id ?? 1) : BACKGROUND_COLOUR;
    const known = shown?.labels.objects.find(({ id }) => id === subject?.id)?.strokes ?? [];
    for (const { points, onObject, radius } of [...known, ...this.sent, this.stroke]) {
      ink.paint(points, colour(onObject), radius);
    }
    if (cursor) ink.ring(cursor, this.stroke.radius + 0.5, colour(this.onObject));
  }
}
