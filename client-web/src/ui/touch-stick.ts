import { inRoom, type Steer } from '../controls/steer';
import { html } from '../dom';

const TRAVEL_PX = 30;
const HOLDER = 'stick';

/** A stick that a thumb or a mouse pushes to walk. The keys do the same, so it takes no focus. */
export function touchStick(steer: Steer): HTMLElement {
  const knob = html('div', { class: 'knob' });
  const attributes = { class: 'stick', part: 'stick', title: 'Walk', 'aria-hidden': 'true' };
  const stick = html('div', attributes, knob);

  const push = ({ pointerId, clientX, clientY }: PointerEvent) => {
    if (!stick.hasPointerCapture(pointerId)) return;
    const { x, y, width, height } = stick.getBoundingClientRect();
    const offsets = [clientX - x - width / 2, clientY - y - height / 2];
    const [right, back] = offsets.map((px) => px / Math.max(TRAVEL_PX, Math.hypot(...offsets)));
    knob.style.translate = `${right * TRAVEL_PX}px ${back * TRAVEL_PX}px`;
    steer(inRoom((walker) => walker.hold(HOLDER, [right, 0, -back])));
  };
  stick.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    stick.setPointerCapture(event.pointerId);
    push(event);
  });
  stick.addEventListener('pointermove', push);
  const letGo = () => {
    knob.style.translate = '';
    steer(inRoom((walker) => walker.release(HOLDER)));
  };
  for (const type of ['pointerup', 'pointercancel']) stick.addEventListener(type, letGo);
  return stick;
}
