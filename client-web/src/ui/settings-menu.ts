import { html } from '../dom';
import type { Quality, RingsidePlayer } from '../model/api';
import { HALF, type Catalog } from '../model/catalog';
import { DisplayMenu } from './display-menu';
import { iconButton } from './icons';

export interface MenuActions {
  toggleStatistics(): void;
  link(): string;
  announce(news: string): void;
}

/** Quality, 3D displays, statistics and the link to the viewpoint. */
export class SettingsMenu {
  readonly button = iconButton('Settings', 'settings', () => this.show(!this.isOpen));
  readonly element = html('div', { class: 'menu', role: 'group', 'aria-label': 'Settings' });
  private readonly qualities = html('div', {
    class: 'row',
    role: 'radiogroup',
    'aria-label': 'Quality',
  });
  private readonly display: DisplayMenu;
  private readonly statistics = html('input', { type: 'checkbox', role: 'switch' });
  private readonly linkField = html('input', { readonly: '', 'aria-label': 'Link to this view' });

  constructor(
    private readonly player: RingsidePlayer,
    private readonly actions: MenuActions,
  ) {
    const copy = html('button', { type: 'button', class: 'row' }, 'Copy link to this view');
    copy.addEventListener('click', () => void this.copyLink());
    this.statistics.addEventListener('change', () => actions.toggleStatistics());
    const statistics = html('label', { class: 'row' }, 'Statistics', this.statistics);
    this.display = new DisplayMenu(player);
    this.element.append(this.qualities, this.display.element, statistics, copy, this.linkField);
    this.show(false);
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  show(isOpen: boolean): void {
    const hadFocus = this.element.matches(':focus-within');
    this.element.hidden = !isOpen;
    this.linkField.hidden = true;
    this.button.setAttribute('aria-expanded', String(isOpen));
    if (isOpen)
      this.element
        .querySelector<HTMLElement>('input:checked, [role=switch]:not(.display-menu *)')
        ?.focus();
    else if (hadFocus) this.button.focus();
  }

  showRig(catalog?: Catalog): void {
    this.display.showRig(catalog);
    const full = catalog?.views[0].camera.size;
    const half = catalog?.renditions.find(({ name }) => name === HALF)?.size;
    const choices =
      full && half
        ? [
            this.choice('auto', 'Auto'),
            this.choice('full', `${Math.min(...full)}p`),
            this.choice('half', `${Math.min(...half)}p`),
          ]
        : [];
    this.qualities.replaceChildren('Quality', html('span', { class: 'choices' }, ...choices));
  }

  update(showsStatistics: boolean): void {
    const radios = [...this.qualities.querySelectorAll('input')];
    for (const radio of radios) radio.checked = radio.value === this.player.quality;
    this.qualities.hidden = radios.length === 0 || this.player.limitation !== null;
    this.statistics.checked = showsStatistics;
    this.display.update();
  }

  private choice(quality: Quality, label: string): HTMLElement {
    const radio = html('input', { type: 'radio', name: 'quality', value: quality });
    radio.addEventListener('change', () => (this.player.quality = quality));
    return html('label', {}, radio, label);
  }

  private async copyLink(): Promise<void> {
    const link = this.actions.link();
    try {
      await navigator.clipboard.writeText(link);
      this.show(false);
      this.actions.announce('Link copied');
    } catch {
      // An insecure page has no clipboard, and a frame may be denied it.
      Object.assign(this.linkField, { value: link, hidden: false });
      this.linkField.focus();
      this.linkField.select();
    }
  }
}
