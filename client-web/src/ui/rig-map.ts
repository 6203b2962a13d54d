import { isDown } from '../controls/all-cameras';
import { FloorPlan } from '../controls/floor-plan';
import type { Area } from '../controls/pilot';
import type { CameraFile, Vec2 } from '../model/camera';
import type { View } from '../model/catalog';
import { html, svg } from '../dom';

/** Closer than this, cameras are dots without numbers. */
const NUMBERED_SPACING_PX = 19;

/** A small top view of the rig, with a button for each camera and a marker for the viewer. */
export class RigMap {
  readonly element = html('div', {
    class: 'map',
    part: 'map',
    role: 'group',
    'aria-label': 'Cameras',
  });
  private readonly plan: FloorPlan;
  private readonly marker = html('div', { class: 'marker' });
  private readonly buttons: Map<View, HTMLButtonElement>;

  constructor(
    private readonly region: Area,
    choose: (view: View) => void,
  ) {
    const { views } = region.catalog;
    this.plan = new FloorPlan(region);
    this.buttons = new Map(views.map((view, index) => [view, this.button(view, index, choose)]));
    const floor = html(
      'div',
      { class: 'floor' },
      this.links(),
      this.marker,
      ...this.buttons.values(),
    );
    floor.style.width = `${this.plan.size[0]}px`;
    floor.style.height = `${this.plan.size[1]}px`;
    const points = views.map(({ camera }) => this.plan.pointOf(camera));
    const isCrowded = points.some((a) =>
      points.some((b) => a !== b && apart(a, b) < NUMBERED_SPACING_PX),
    );
    this.element.classList.toggle('crowded', isCrowded);
    this.element.classList.toggle('room', this.plan.outline.length > 0);
    this.element.append(floor);

    // A finger need not hit a small button exactly.
    this.element.addEventListener('click', ({ target, clientX, clientY }) => {
      if (target instanceof HTMLButtonElement) return;
      const distances = [...this.buttons.values()].map((button) => {
        const { x, y, width, height } = button.getBoundingClientRect();
        return apart([x + width / 2, y + height / 2], [clientX, clientY]);
      });
      choose(views[distances.indexOf(Math.min(...distances))]);
    });
  }

  /** Moves the marker, and gives the view that it is nearest to. */
  show(camera: CameraFile): View {
    const [x, y] = this.plan.pointOf(camera);
    const bearing = this.plan.bearingOf(camera);
    this.marker.style.transform = `translate(${x}px, ${y}px) rotate(${bearing}rad)`;
    const nearest = this.region.nearestView(camera);
    for (const [view, button] of this.buttons) {
      const current = String(view === nearest);
      if (button.getAttribute('aria-current') !== current)
        button.setAttribute('aria-current', current);
    }
    return nearest;
  }

  private button(view: View, index: number, choose: (view: View) => void): HTMLButtonElement {
    const number = String(index + 1);
    const down = isDown(this.region.catalog, view);
    const title = down ? `${view.name} (down)` : view.name;
    const button = html(
      'button',
      {
        type: 'button',
        title,
        'aria-label': `Camera ${number}: ${title}`,
        class: down ? 'down' : '',
      },
      number,
    );
    const [x, y] = this.plan.pointOf(view.camera);
    button.style.left = `${x}px`;
    button.style.top = `${y}px`;
    button.addEventListener('click', () => choose(view));
    return button;
  }

  private links(): SVGElement {
    const lines = this.region.rails
      .flatMap(({ links }) => links)
      .map(({ from, to, isGap }) => {
        const [start, end] = [from, to].map(({ camera }) => this.plan.pointOf(camera).join(' '));
        return svg('path', { d: `M${start}L${end}`, class: isGap ? 'gap' : '' });
      });
    const { outline } = this.plan;
    if (outline.length > 0) lines.push(svg('polygon', { points: outline.join(' ') }));
    return svg('svg', { width: '1', height: '1', 'aria-hidden': 'true' }, ...lines);
  }
}

function apart(a: Vec2, b: Vec2): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
