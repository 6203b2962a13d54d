import type { Steer } from './steer';

/** A drag's speed is measured over this long, so a hand that has stopped does not coast. */
const SPEED_WINDOW_MS = 90;
const INWARD_PER_DOUBLING = 1.2;
const INWARD_PER_WHEEL_PX = 1 / 600;
/** A trackpad's pinch comes as a wheel with the control key, in much smaller steps. */
const TRACKPAD_PINCH_GAIN = 6;
/** By `deltaMode`: pixels, lines, pages. */
const WHEEL_UNIT_PX = [1, 32, 400];

/** Lets mouse, pen and fingers pull the scene: it follows them, so the camera goes the other way. */
export function listenToPointers(surface: HTMLElement, steer: Steer): void {
  const pointers = new Map<number, PointerEvent>();
  let trail: PointerEvent[] = [];

  surface.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, event);
    trail = pointers.size === 1 ? [event] : [];
  });

  surface.addEventListener('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    if (other) {
      const doublings = Math.log2(spreadPx(event, other) / spreadPx(before, other));
      steer((navigator) => navigator.moveIn(doublings * INWARD_PER_DOUBLING));
    } else {
      trail = [...recent(trail, event), event];
      const right = (before.clientX - event.clientX) / surface.clientWidth;
      const up = (event.clientY - before.clientY) / surface.clientHeight;
      steer((navigator) => navigator.drag(right, up));
    }
  });

  const lift = (event: PointerEvent) => {
    if (!pointers.delete(event.pointerId) || pointers.size > 0) return;
    // A tap must leave a camera that was set from outside where it is.
    if (trail.length === 1 && trail[0].type === 'pointerdown') return;
    const first = event.type === 'pointerup' ? recent(trail, event).at(0) : undefined;
    const pxPerMs = first
      ? (first.clientX - event.clientX) / Math.max(16, event.timeStamp - first.timeStamp)
      : 0;
    steer((navigator) => navigator.coast(pxPerMs / surface.clientWidth));
  };
  surface.addEventListener('pointerup', lift);
  surface.addEventListener('pointercancel', lift);

  const turnWheel = (event: WheelEvent) => {
    event.preventDefault();
    const unitPx = WHEEL_UNIT_PX[event.deltaMode];
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      steer((navigator) => navigator.drag((event.deltaX * unitPx) / surface.clientWidth, 0));
    } else {
      const gain = INWARD_PER_WHEEL_PX * (event.ctrlKey ? TRACKPAD_PINCH_GAIN : 1);
      steer((navigator) => navigator.moveIn(-event.deltaY * unitPx * gain));
    }
  };
  surface.addEventListener('wheel', turnWheel, { passive: false });
}

function recent(trail: PointerEvent[], now: PointerEvent): PointerEvent[] {
  return trail.filter(({ timeStamp }) => now.timeStamp - timeStamp < SPEED_WINDOW_MS);
}

function spreadPx(a: PointerEvent, b: PointerEvent): number {
  return Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
}
