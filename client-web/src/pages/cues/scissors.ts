import { ask, type Point } from './api';
import type { Desk } from './desk';
import type { Ink } from './ink';
import { grabbed, type Tool } from './tool';

const WIRE_COLOUR = '#5cc8ff';

/** Redraws part of an outline with a wire that clings to the picture's edges. */
export class Scissors implements Tool {
  readonly name = 'Scissors';
  readonly hint =
    'Click the outline where it goes wrong, click along the true edge, click the outline where it is right again, and press Enter. Points can be dragged. A loop away from the outline adds a piece or cuts a hole.';
  private anchors: Point[] = [];
  private held = -1;
  private pointer?: Point;
  /** Through the anchors, and from the last of them to the pointer. */
  private wires: Point[][] = [];
  private readonly known = new Map<string, Point[]>();
  private isAsking = false;

  constructor(private readonly desk: Desk) {}

  get isHolding(): boolean {
    return this.held >= 0;
  }

  get canApply(): boolean {
    return this.anchors.length > 1;
  }

  press(point: Point, reach: number): void {
    this.held = grabbed(this.anchors, point, reach / 2);
    if (this.held < 0) this.anchors.push(point);
    this.move(point);
  }

  move(point: Point): void {
    if (this.isHolding) this.anchors[this.held] = point;
    this.pointer = this.isHolding ? undefined : point;
    void this.fetchWires();
  }

  release(): void {
    this.held = -1;
  }

  apply(): void {
    if (this.canApply) void this.desk.edit('scissors', { anchors: this.anchors });
    this.cancel();
  }

  removePoint(): void {
    this.anchors.pop();
    this.release();
    void this.fetchWires();
  }

  cancel(): void {
    this.anchors = [];
    this.wires = [];
    this.known.clear();
    this.release();
  }

  draw(ink: Ink): void {
    for (const wire of this.wires) ink.line(wire, WIRE_COLOUR);
    for (const anchor of this.anchors) ink.handle(anchor, WIRE_COLOUR);
  }

  private get legs(): Point[][] {
    const ends = this.pointer ? [...this.anchors, this.pointer] : this.anchors;
    return ends.slice(1).map((end, index) => [ends[index], end]);
  }

  /** One request at a time, always for the newest state, so that the wire never lags far. */
  private async fetchWires(): Promise<void> {
    if (this.isAsking) return;
    this.isAsking = true;
    const missing = () => this.legs.find((leg) => !this.known.has(String(leg)));
    for (let leg = missing(); leg; leg = missing()) {
      const { legs } = this;
      const body = { frame: this.desk.shown?.labels.frame, anchors: leg };
      this.known.set(String(leg), await ask<Point[]>('wire', body).catch(() => body.anchors));
      this.show(this.anchors.length > 0 ? legs : []);
    }
    this.show(this.legs);
    this.isAsking = false;
  }

  private show(legs: Point[][]): void {
    this.wires = legs.map((leg) => this.known.get(String(leg)) ?? leg);
    this.desk.changed();
  }
}
