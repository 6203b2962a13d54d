import { html } from '../dom';
import type { DisplayMode, DisplaySettings, RingsidePlayer } from '../model/api';
import type { Catalog } from '../model/catalog';
import {
  areLenses,
  DISPLAY_MODES,
  DISPLAY_RANGES,
  displayNamed,
  isStereo,
  USUAL_LENSES,
} from '../model/display';

const MODE_NAMES: Record<DisplayMode, string> = {
  flat: 'Flat',
  'side-by-side': 'Side by side',
  'half-side-by-side': 'Side by side, for a TV',
  anaglyph: 'Red–cyan glasses',
  quilt: 'Quilt',
  lenticular: 'Lenticular',
  simulated: 'Simulated 3D display',
};

const LENS_FIELDS = { pitch: 'Pitch', slope: 'Slope', offset: 'Offset' } as const;
type LensField = keyof typeof LENS_FIELDS;

/** A row of the menu, which shows itself for some settings. */
interface Row {
  readonly element: HTMLElement;
  update(settings: DisplaySettings): void;
}

/** The settings' part for 3D displays. */
export class DisplayMenu {
  readonly element = html('div', { class: 'display-menu' });
  private readonly profiles = html('select');
  private readonly rows: Row[];
  private catalog?: Catalog;

  constructor(private readonly player: RingsidePlayer) {
    const modes = html(
      'select',
      {},
      ...DISPLAY_MODES.map((mode) => option(mode, MODE_NAMES[mode])),
    );
    const swap = html('input', { type: 'checkbox', role: 'switch' });
    const { profiles } = this;
    modes.addEventListener('change', () => (player.display = modes.value as DisplayMode));
    profiles.addEventListener('change', () => (player.display = { profile: profiles.value }));
    swap.addEventListener('change', () => (player.display = { swapEyes: swap.checked }));
    this.rows = [
      row('Display', modes, ({ mode }) => {
        modes.value = mode;
        return true;
      }),
      row('Profile', profiles, ({ mode, profile }) => {
        profiles.value = displayNamed(this.catalog?.displays, profile)?.name ?? '';
        return profiles.length > 1 && mode !== 'flat' && !isStereo(mode);
      }),
      this.slider('Focal plane', 'focus', (mode) => mode !== 'flat'),
      this.slider('Depth strength', 'depth', (mode) => mode !== 'flat'),
      row('Swap eyes', swap, ({ mode, swapEyes }) => {
        swap.checked = swapEyes;
        return isStereo(mode);
      }),
      this.slider('Head position', 'head', (mode) => mode === 'simulated'),
      this.slider('Crosstalk', 'crosstalk', (mode) => mode === 'simulated'),
      ...(Object.keys(LENS_FIELDS) as LensField[]).map((field) => this.lensField(field)),
    ];
    this.element.append(...this.rows.map(({ element }) => element));
  }

  showRig(catalog?: Catalog): void {
    this.catalog = catalog;
    this.profiles.replaceChildren(
      ...(catalog?.displays ?? []).map(({ name }) => option(name, name)),
    );
  }

  update(): void {
    this.element.hidden = !this.catalog || this.player.limitation !== null;
    const settings = this.player.display;
    for (const one of this.rows) one.update(settings);
  }

  private slider(
    label: string,
    key: keyof typeof DISPLAY_RANGES,
    isFor: (mode: DisplayMode) => boolean,
  ): Row {
    const [min, max] = DISPLAY_RANGES[key].map(String);
    const input = html('input', { type: 'range', min, max, step: '0.02' });
    input.addEventListener('input', () => (this.player.display = { [key]: input.valueAsNumber }));
    return row(label, input, (settings) => {
      input.valueAsNumber = settings[key];
      return isFor(settings.mode);
    });
  }

  private lensField(field: LensField): Row {
    const input = html('input', { type: 'number', step: 'any' });
    const lensesOf = ({ lenticular, profile }: DisplaySettings) =>
      lenticular ?? displayNamed(this.catalog?.displays, profile)?.lenticular ?? USUAL_LENSES;
    input.addEventListener('input', () => {
      const lenticular = { ...lensesOf(this.player.display), [field]: input.valueAsNumber };
      if (areLenses(lenticular)) this.player.display = { lenticular };
    });
    // Digits would choose a camera.
    input.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape') event.stopPropagation();
    });
    return row(LENS_FIELDS[field], input, (settings) => {
      if (!input.matches(':focus')) input.value = String(+lensesOf(settings)[field].toFixed(6));
      return settings.mode === 'lenticular';
    });
  }
}

const option = (value: string, label: string) => html('option', { value }, label);

/** `show` brings the control up to date, and says whether the row is of use. */
function row(label: string, control: HTMLElement, show: (to: DisplaySettings) => boolean): Row {
  control.setAttribute('aria-label', label);
  const element = html('label', { class: 'row' }, label, control);
  return { element, update: (settings) => void (element.hidden = !show(settings)) };
}
