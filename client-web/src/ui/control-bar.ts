import { html } from '../dom';
import type { RingsidePlayer } from '../model/api';
import { isFullScreen } from './full-screen';
import { dress, iconButton } from './icons';

/** What buttons and keys both do. */
export interface Commands {
  readonly pause: () => void;
  readonly mute: () => void;
  readonly sweep: () => void;
  readonly fullScreen: () => void;
}

/** The row of buttons, with the stream's state and the camera's name. */
export class ControlBar {
  readonly element: HTMLElement;
  private readonly pause: HTMLButtonElement;
  private readonly mute: HTMLButtonElement;
  private readonly sweep: HTMLButtonElement;
  private readonly fullScreen: HTMLButtonElement;
  private readonly sound: HTMLElement;
  private readonly volume = html('input', {
    type: 'range',
    max: '1',
    step: '0.05',
    'aria-label': 'Volume',
  });
  private readonly status = html('span', { class: 'status' });
  private readonly viewName = html('span', { class: 'view' });

  constructor(
    private readonly player: RingsidePlayer,
    commands: Commands,
    otherButtons: readonly HTMLElement[],
  ) {
    this.pause = iconButton('Pause', 'pause', commands.pause);
    this.mute = iconButton('Turn sound on', 'muted', commands.mute);
    this.sweep = iconButton('Sweep along the cameras', 'sweep', commands.sweep);
    this.fullScreen = iconButton('Full screen', 'fullScreen', commands.fullScreen);
    this.volume.addEventListener('input', () => {
      const volume = this.volume.valueAsNumber;
      Object.assign(player, volume > 0 ? { volume, muted: false } : { muted: true });
    });
    this.sound = html('span', { class: 'sound' }, this.mute, this.volume);
    const label = html('span', { class: 'label' }, this.status, this.viewName);
    const parts = [this.pause, label, this.sound, this.sweep, ...otherButtons, this.fullScreen];
    this.element = html('div', { class: 'bar', part: 'bar' }, ...parts);
  }

  update(hasChoiceOfViews: boolean): void {
    const { paused, state, muted, volume, sweep, hasSound, error } = this.player;
    const ended = state === 'ended';
    if (ended) dress(this.pause, 'Try again', 'again');
    else if (paused && this.player.ended) dress(this.pause, 'Play again', 'again');
    else dress(this.pause, paused ? 'Play' : 'Pause', paused ? 'play' : 'pause');
    this.status.textContent = ended ? 'Ended' : error ? 'Offline' : paused ? 'Paused' : 'Live';
    dress(this.mute, muted ? 'Turn sound on' : 'Turn sound off', muted ? 'muted' : 'sound');
    this.volume.value = String(muted ? 0 : volume);
    this.sound.hidden = !hasSound || ended;
    this.sweep.setAttribute('aria-pressed', String(sweep));
    this.sweep.hidden = !hasChoiceOfViews || ended;
    if (isFullScreen(this.player)) dress(this.fullScreen, 'Leave full screen', 'window');
    else dress(this.fullScreen, 'Full screen', 'fullScreen');
  }

  showView(name: string): void {
    if (name !== this.viewName.textContent) this.viewName.textContent = name;
  }
}
