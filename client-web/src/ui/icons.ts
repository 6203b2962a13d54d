import { html, svg } from '../dom';

const SPEAKER = 'M3.5 9.5v5H7l4.5 4v-13L7 9.5z';

/** Strokes on a 24 × 24 grid. */
const ICONS = {
  play: 'M8 5.5v13l11-6.5z',
  pause: 'M8.5 6v12M15.5 6v12',
  frameBack: 'M6.5 6v12M18 6.5v11L10 12z',
  frameForward: 'M17.5 6v12M6 6.5v11l8-5.5z',
  again: 'M5 12a7 7 0 1 0 2.2-5.1L5 9M5 4.5V9h4.5',
  sound: `${SPEAKER}M15.3 9.2a4 4 0 0 1 0 5.6M18.4 6.2a8.2 8.2 0 0 1 0 11.6`,
  muted: `${SPEAKER}M16 9.5l5 5M21 9.5l-5 5`,
  sweep:
    'M16 16.4c3.2-.8 5.5-2.5 5.5-4.4 0-2.8-4.3-5-9.5-5s-9.5 2.2-9.5 5c0 2.5 3.6 4.6 8.5 5M8.5 13.8l3 3.2-3.3 2.9',
  settings: 'M4 7.5h9M18.5 7.5H20M4 16.5h1.5M11 16.5h9M15.7 5v5M8.3 14v5',
  fullScreen: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  window: 'M9 4v5H4M20 9h-5V4M15 20v-5h5M4 15h5v5',
  compass: 'M12 3.5a8.5 8.5 0 1 0 0 17 8.5 8.5 0 0 0 0-17M15.2 8.8l-1.8 4.6-4.6 1.8 1.8-4.6z',
  headset: 'M4.5 7h15a2 2 0 0 1 2 2v6a2 2 0 0 1-2 2H15l-3-3-3 3H4.5a2 2 0 0 1-2-2V9a2 2 0 0 1 2-2',
  scissors:
    'M6.5 4.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M6.5 14.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M8.6 8.4L20 17.5M8.6 15.6L20 6.5',
  mark: 'M12 2.5l9.5 9.5-9.5 9.5L2.5 12zM12 8.5v7M8.5 12h7',
  stop: 'M7 7h10v10H7z',
  download: 'M12 4v11M7.5 10.5L12 15l4.5-4.5M5 19.5h14',
  file: 'M6 3.5h8l4 4v13H6zM9.5 12h5M9.5 16h5',
  close: 'M6.5 6.5l11 11M17.5 6.5l-11 11',
};

export type Icon = keyof typeof ICONS;

export function iconButton(label: string, icon: Icon, act: () => void): HTMLButtonElement {
  const button = html('button', { type: 'button', class: 'icon' });
  button.addEventListener('click', act);
  dress(button, label, icon);
  return button;
}

export function dress(button: HTMLButtonElement, label: string, icon: Icon): void {
  // Replacing the icon between a press and its release would swallow the click.
  if (button.title === label) return;
  button.title = label;
  button.setAttribute('aria-label', label);
  button.replaceChildren(
    svg('svg', { viewBox: '0 0 24 24', 'aria-hidden': 'true' }, svg('path', { d: ICONS[icon] })),
  );
}
