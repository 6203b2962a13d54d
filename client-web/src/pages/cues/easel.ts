import type { Point } from './api';
import type { Desk } from './desk';
import { Ink } from './ink';
import { colourOf, part, pen } from './parts';
import type { Tool } from './tool';

const GRAB_SCREEN_PX = 14;
const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const STEP_PX = 2;
const LONG_STEP_PX = 16;

/** The frame with its labels, which hands a pointer's moves and the keys to the chosen tool. */
export class Easel {
  private readonly canvas = part('canvas', HTMLCanvasElement);
  private cursor?: Point;
  private isByKeys = false;
  private isDrawDue = false;

  constructor(
    private readonly desk: Desk,
    private readonly tool: () => Tool,
  ) {
    const { canvas } = this;
    const [width, height] = desk.project.size;
    document.body.style.setProperty('--aspect', String(width / height));
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      act: (event: HTMLElementEventMap[Type]) => void,
    ) =>
      canvas.addEventListener(type, (event) => {
        if (desk.shown) act(event);
        desk.changed();
      });
    on('pointerdown', (event) => {
      if (event.button !== 0 || !event.isPrimary) return;
      canvas.setPointerCapture(event.pointerId);
      tool().press(this.pointTo(event), GRAB_SCREEN_PX * this.screenPx);
    });
    on('pointermove', (event) => event.isPrimary && tool().move(this.pointTo(event)));
    on('pointerup', (event) => event.isPrimary && tool().release());
    on('pointercancel', () => tool().cancel());
    on('pointerleave', () => (this.cursor = undefined));
    on('dblclick', () => tool().apply?.());
    on('keydown', (event) => this.takeKey(event));
    new ResizeObserver(() => this.drawSoon()).observe(canvas);
    desk.onChange(() => this.drawSoon());
  }

  /** The length of one of the screen's pixels, in the picture's. */
  private get screenPx(): number {
    return this.desk.project.size[0] / this.canvas.getBoundingClientRect().width;
  }

  private pointTo({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = this.canvas.getBoundingClientRect();
    this.isByKeys = false;
    return this.moveCursor((clientX - left) * this.screenPx, (clientY - top) * this.screenPx);
  }

  private moveCursor(x: number, y: number): Point {
    const [width, height] = this.desk.project.size;
    const within = (value: number, length: number) =>
      Math.min(Math.max(Math.floor(value), 0), length - 1);
    return (this.cursor = [within(x, width), within(y, height)]);
  }

  private takeKey(event: KeyboardEvent): void {
    const tool = this.tool();
    const [width, height] = this.desk.project.size;
    const [x, y] = this.cursor ?? [width / 2, height / 2];
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) {
      const step = event.shiftKey ? LONG_STEP_PX : STEP_PX;
      tool.move(this.moveCursor(x + step * arrow[0], y + step * arrow[1]));
    } else if (event.key === ' ') {
      if (tool.isHolding && !event.repeat) tool.release();
      else if (!event.repeat) tool.press(this.moveCursor(x, y), GRAB_SCREEN_PX * this.screenPx);
    } else if (event.key === 'Enter') tool.apply?.();
    else if (event.key === 'Escape') tool.cancel();
    else if (event.key === 'Delete' || event.key === 'Backspace') tool.removePoint?.();
    else return;
    this.isByKeys = true;
    event.preventDefault();
  }

  private drawSoon(): void {
    this.canvas.ariaBusy = String(this.desk.isBusy);
    if (this.isDrawDue) return;
    this.isDrawDue = true;
    requestAnimationFrame(() => {
      this.isDrawDue = false;
      this.draw();
    });
  }

  private draw(): void {
    const { canvas, cursor } = this;
    const { shown, subject, project } = this.desk;
    if (!shown) return;
    const scale = devicePixelRatio / this.screenPx;
    [canvas.width, canvas.height] = project.size.map((side) => Math.round(side * scale));
    const context = pen(canvas);
    context.scale(scale, scale);
    context.drawImage(shown.picture, 0, 0);
    const ink = new Ink(context, this.screenPx, project.size);
    for (const { id, outlines } of shown.labels.objects) {
      if (id === subject?.id) ink.tint(outlines, colourOf(id));
      for (const outline of outlines) ink.line(outline, colourOf(id), true);
    }
    this.tool().draw(ink, cursor);
    if (cursor && this.isByKeys) ink.ring(cursor, GRAB_SCREEN_PX * this.screenPx, '#ffffff');
  }
}
