import type { DisplayMode, DisplaySettings, Lenticular } from './api';
import type { CameraFile, Vec2 } from './camera';
import { plus, times } from './vectors';

/** A 3D display that a stream is coded for; docs/displays.md describes each field. */
export interface Display {
  readonly name: string;
  readonly views: number;
  readonly size: Vec2;
  readonly aspect: number;
  readonly columns: number;
  readonly tiled?: boolean;
  readonly recorded?: boolean;
  readonly focal: Vec2;
  readonly principal: Vec2;
  readonly step: number;
  readonly focus: number;
  readonly lenticular?: Lenticular;
}

export const DISPLAY_MODES: readonly DisplayMode[] = [
  'flat',
  'side-by-side',
  'half-side-by-side',
  'anaglyph',
  'quilt',
  'lenticular',
  'simulated',
];

export const USUAL_DISPLAY: DisplaySettings = {
  mode: 'flat',
  profile: '',
  focus: 0,
  depth: 1,
  swapEyes: false,
  head: 0,
  crosstalk: 0.5,
  lenticular: null,
};

export const DISPLAY_RANGES = {
  focus: [-1, 1],
  depth: [0, 2],
  head: [-1, 1],
  crosstalk: [0, 0.8],
} as const;

/** For a profile that names no lenses: eight views under a lens, at a slant of a subpixel a row. */
export const USUAL_LENSES: Lenticular = { pitch: 8 / 3, slope: 1 / 3, offset: 0 };

/** As many views as a comparison holds. */
export const COMPARED_VIEWS = 8;

export const isStereo = (mode: DisplayMode): boolean =>
  mode === 'side-by-side' || mode === 'half-side-by-side' || mode === 'anaglyph';

export const quiltRendition = ({ name, tiled }: Display): string =>
  tiled ? name : `${name}-quilt`;

export const comparisonRendition = ({ name }: Display): string => `${name}-compare`;

/** The named display, or else the first. */
export function displayNamed(displays: readonly Display[] = [], name = ''): Display | undefined {
  return displays.find((display) => display.name === name) ?? displays.at(0);
}

/** Whether the mode shows views that the server has made, which no drag moves. */
export function hasFixedViewpoint(
  displays: readonly Display[] | undefined,
  { mode, profile }: DisplaySettings,
): boolean {
  const display = displayNamed(displays, profile);
  return display !== undefined && mode !== 'flat' && (display.recorded === true || !isStereo(mode));
}

/** Settings with some changed, or a TypeError that says which is wrong. A mode may stand alone. */
export function changedDisplay(before: DisplaySettings, change: unknown): DisplaySettings {
  const fields: unknown = typeof change === 'string' ? { mode: change } : change;
  if (typeof fields !== 'object' || !fields) throw new TypeError('The display is an object.');
  const unknown = Object.keys(fields).find((key) => !Object.hasOwn(before, key));
  if (unknown) throw new TypeError(`The display has no setting “${unknown}”.`);
  const after = { ...before, ...structuredClone(fields) };
  if (!DISPLAY_MODES.includes(after.mode)) {
    throw new TypeError(`The display’s mode is one of ${DISPLAY_MODES.join(', ')}.`);
  }
  for (const [key, [least, most]] of Object.entries(DISPLAY_RANGES)) {
    const value = after[key as keyof typeof DISPLAY_RANGES];
    if (!(Number.isFinite(value) && value >= least && value <= most)) {
      throw new TypeError(`The display’s ${key} is a number from ${least} to ${most}.`);
    }
  }
  if (after.lenticular && !areLenses(after.lenticular)) {
    throw new TypeError('The lenses need a pitch of 0.5 pixels or more, a slope and an offset.');
  }
  return after;
}

export function areLenses({ pitch, slope, offset }: Lenticular): boolean {
  return [pitch, slope, offset].every(Number.isFinite) && Math.abs(pitch) >= 0.5;
}

/** The inverse depth in the screen's plane: −1 takes it to the nearest, and 1 to the farthest. */
export function focalNearness(focus: number, usualDepth: number, [near, far]: Vec2): number {
  const usual = 1 / usualDepth;
  const end = focus < 0 ? Math.max(usual, 1 / near) : Math.min(usual, 1 / far);
  return usual + Math.abs(focus) * (end - usual);
}

/** Cameras on a line about `middle`, left to right, for which one depth stands still. */
export function lineOfCameras(
  middle: CameraFile,
  count: number,
  step: number,
  nearness: number,
): CameraFile[] {
  return Array.from({ length: count }, (_, view) => {
    const place = (view - (count - 1) / 2) * step;
    return {
      ...middle,
      principal: [middle.principal[0] + middle.focal[0] * place * nearness, middle.principal[1]],
      position: plus(middle.position, times(middle.rotation[0], place)),
    };
  });
}

/** The middle part of a camera's picture that has a display's shape, at the display's size. */
export function croppedFor(camera: CameraFile, { size, aspect }: Pick<Display, 'size' | 'aspect'>) {
  const pixelsAspect = (aspect * camera.focal[0]) / camera.focal[1];
  const width = Math.min(camera.size[0], camera.size[1] * pixelsAspect);
  const scale = [size[0] / width, (size[1] * pixelsAspect) / width];
  const principal = (axis: 0 | 1) =>
    (size[axis] - 1) / 2 + (camera.principal[axis] - (camera.size[axis] - 1) / 2) * scale[axis];
  return {
    ...camera,
    size,
    focal: [camera.focal[0] * scale[0], camera.focal[1] * scale[1]],
    principal: [principal(0), principal(1)],
  } satisfies CameraFile;
}
