import type { Region } from '../controls/region';
import type { CameraFile } from '../model/camera';
import type { View } from '../model/catalog';
import { html, svg } from './dom';
import type { Notice, PlayerState } from './notices';
import { RigMap } from './rig-map';

export interface OverlayActions {
  togglePause(): void;
  toggleFullScreen(): void;
  jumpTo(view: View): void;
}

const ICONS = {
  play: 'M8 5.5v13l11-6.5z',
  pause: 'M8.5 6v12M15.5 6v12',
  fullScreen: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
};
const BUSY: Partial<Record<PlayerState, string>> = {
  connecting: 'Connecting…',
  waiting: 'Waiting for pictures…',
};
const REST_AFTER_MS = 3500;

/** All that lies over the picture: buttons, the map, the hint and notices. */
export class Overlay {
  readonly element: HTMLElement;
  private readonly pauseButton: HTMLButtonElement;
  private readonly status = html('span', { class: 'status' });
  private readonly viewName = html('span', { class: 'view' });
  private readonly hint = html('p', { class: 'hint' });
  private readonly title = html('strong');
  private readonly advice = html('p');
  private readonly mapHolder = html('div');
  private map?: RigMap;
  private restTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly actions: OverlayActions) {
    this.pauseButton = iconButton('Pause', ICONS.pause, () => actions.togglePause());
    const fullScreen = iconButton('Full screen', ICONS.fullScreen, () =>
      actions.toggleFullScreen(),
    );
    fullScreen.hidden = !document.fullscreenEnabled;
    const label = html('span', { class: 'label' }, this.status, this.viewName);
    const bar = html('div', { class: 'bar', part: 'bar' }, this.pauseButton, label, fullScreen);
    const words = html('div', { role: 'status' }, this.title, this.advice);
    this.element = html(
      'div',
      { class: 'overlay' },
      html('div', { class: 'notice' }, words),
      this.hint,
      html('div', { class: 'controls' }, bar, this.mapHolder),
    );
  }

  showState(state: PlayerState, paused: boolean, notice?: Notice): void {
    this.element.dataset.state = state;
    this.element.classList.toggle('paused', paused);
    this.element.classList.toggle('troubled', notice !== undefined);
    this.title.textContent = notice?.title ?? BUSY[state] ?? '';
    this.advice.textContent = notice?.advice ?? '';
    this.status.textContent = paused ? 'Paused' : 'Live';
    dress(this.pauseButton, paused ? 'Play' : 'Pause', paused ? ICONS.play : ICONS.pause);
    this.wake();
  }

  showRig(region?: Region): void {
    const hasChoice = region !== undefined && region.catalog.views.length > 1;
    this.map = hasChoice ? new RigMap(region, (view) => this.actions.jumpTo(view)) : undefined;
    this.mapHolder.replaceChildren(...(this.map ? [this.map.element] : []));
    this.viewName.textContent = region?.catalog.views[0].name ?? '';
    const hint = region?.isContinuous ? 'Drag to move around' : 'Drag to change camera';
    this.hint.textContent = hasChoice ? hint : '';
  }

  showCamera(camera: CameraFile): void {
    const name = this.map?.show(camera).name;
    if (name && name !== this.viewName.textContent) this.viewName.textContent = name;
  }

  /** The viewer has found out how to move. */
  dropHint(): void {
    this.hint.hidden = true;
  }

  /** Shows the controls, which fade when the viewer rests. */
  wake(): void {
    this.element.classList.remove('resting');
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.element.classList.add('resting'), REST_AFTER_MS);
  }
}

function iconButton(label: string, icon: string, act: () => void): HTMLButtonElement {
  const button = html('button', { type: 'button' });
  button.addEventListener('click', act);
  dress(button, label, icon);
  return button;
}

function dress(button: HTMLButtonElement, label: string, icon: string): void {
  button.title = label;
  button.setAttribute('aria-label', label);
  button.replaceChildren(
    svg('svg', { viewBox: '0 0 24 24', 'aria-hidden': 'true' }, svg('path', { d: icon })),
  );
}
