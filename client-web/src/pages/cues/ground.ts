import type { Point } from './api';
import type { Desk } from './desk';
import type { Ink } from './ink';
import { colourOf } from './parts';
import type { Tool } from './tool';

/** Sets where an object touches the ground. */
export class Ground implements Tool {
  readonly name = 'Ground point';
  readonly hint =
    'Click where the object touches the ground, or would. It takes its nearness from there, and turns and leans about that point.';
  readonly isHolding = false;

  constructor(private readonly desk: Desk) {}

  press(point: Point): void {
    if (this.desk.subject) void this.desk.edit('ground', { ...this.desk.subject, point });
  }

  move = (): void => undefined;
  release = (): void => undefined;
  cancel = (): void => undefined;

  draw(ink: Ink): void {
    for (const { id, ground } of this.desk.shown?.labels.objects ?? []) {
      if (ground) ink.handle(ground, colourOf(id), id === this.desk.subject?.id);
    }
  }
}
