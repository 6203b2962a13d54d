import type { Point } from './api';

const HANDLE_PX = 5;
const SHADOW = '#000b';

/** Draws over the picture, at its pixels' centres, with lines that suit the screen. */
export class Ink {
  /** `screenPx` is the length of one of the screen's pixels, in the picture's. */
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly screenPx: number,
    private readonly size: Point,
  ) {
    context.lineCap = context.lineJoin = 'round';
  }

  /** With a dark rim, so that it shows on any picture. */
  line(points: readonly Point[], colour: string, isClosed = false): void {
    this.trace([points], isClosed);
    this.stroke(SHADOW, 3.5 * this.screenPx);
    this.stroke(colour, 1.5 * this.screenPx);
  }

  paint(points: readonly Point[], colour: string, radius: number): void {
    this.trace([points], false);
    this.stroke(`${colour}b0`, 2 * radius + 1);
  }

  tint(outlines: readonly (readonly Point[])[], colour: string): void {
    this.trace(outlines, true);
    this.context.fillStyle = `${colour}38`;
    this.context.fill();
  }

  ring([x, y]: Point, radius: number, colour: string): void {
    this.context.beginPath();
    this.context.arc(x + 0.5, y + 0.5, Math.max(radius, 3 * this.screenPx), 0, 2 * Math.PI);
    this.stroke(SHADOW, 4 * this.screenPx);
    this.stroke(colour, 2 * this.screenPx);
  }

  /** One on the picture's border moves in far enough to be seen whole. */
  handle(point: Point, colour: string, isChosen = false): void {
    const radius = (isChosen ? 1.6 : 1) * HANDLE_PX * this.screenPx;
    const within = (axis: 0 | 1) =>
      Math.min(Math.max(point[axis], radius), this.size[axis] - 1 - radius);
    this.ring([within(0), within(1)], radius, '#fff');
    this.context.fillStyle = colour;
    this.context.fill();
  }

  private trace(paths: readonly (readonly Point[])[], isClosed: boolean): void {
    this.context.beginPath();
    for (const points of paths.filter(({ length }) => length > 0)) {
      this.context.moveTo(points[0][0] + 0.49, points[0][1] + 0.5);
      for (const [x, y] of points) this.context.lineTo(x + 0.5, y + 0.5);
      if (isClosed) this.context.closePath();
    }
  }

  private stroke(colour: string, width: number): void {
    this.context.strokeStyle = colour;
    this.context.lineWidth = width;
    this.context.stroke();
  }
}
