import { subjectDistance } from '../controls/poses';
import type { DecodedView } from '../decode/protocol';
import type { DisplaySettings } from '../model/api';
import type { CameraFile } from '../model/camera';
import type { Catalog } from '../model/catalog';
import {
  COMPARED_VIEWS,
  comparisonRendition,
  croppedFor,
  displayNamed,
  focalNearness,
  isStereo,
  lineOfCameras,
  USUAL_LENSES,
  type Display,
} from '../model/display';
import type { DisplayPicture } from '../render/display-painter';

/** What to show, before the screen says how large it is. */
export type DisplayPlan = Omit<DisplayPicture, 'room'>;

/** Stereographers' usual distance between the eyes, as a share of the subject's distance. */
const EYES_APART = 1 / 30;
/** For a stream that offers no display: eight views over 10°. */
const USUAL = { views: 8, columns: 4, size: [640, 384], aspect: 5 / 3, apart: 1 / 40 } as const;

/** Views that the player draws itself, to either side of the viewer's camera. */
export function drawnPlan(catalog: Catalog, settings: DisplaySettings, camera: CameraFile) {
  const stereo = isStereo(settings.mode);
  const display = stereo ? undefined : displayNamed(catalog.displays, settings.profile);
  const subject = display?.focus ?? subjectDistance(catalog);
  const pair = { views: 2, columns: 2, size: camera.size, aspect: camera.size[0] / camera.size[1] };
  const { views, columns, size, aspect } = stereo ? pair : (display ?? USUAL);
  const step = display?.step ?? subject * (stereo ? EYES_APART : USUAL.apart);
  const nearness = focalNearness(settings.focus, subject, catalog.depthRange);
  const middle = stereo ? camera : croppedFor(camera, { size, aspect });
  return {
    settings,
    sources: lineOfCameras(middle, views, step * settings.depth, nearness),
    tileSize: size,
    grid: [columns, views / columns],
    views,
    aspect,
    spread: 1,
    refocus: 0,
    lenses: settings.lenticular ?? display?.lenticular ?? USUAL_LENSES,
  } satisfies DisplayPlan;
}

/**
 * Views that came from the server. Their focal plane moves by shifting them, and their depth can
 * only shrink, by using fewer of them.
 */
export function decodedPlan(
  { depthRange }: Catalog,
  settings: DisplaySettings,
  display: Display,
  decoded: readonly DecodedView[],
): DisplayPlan {
  const { size, aspect, focal, step, focus } = display;
  const [{ rendition, name, colour }] = decoded;
  const compares = rendition === comparisonRendition(display);
  const views = compares ? Math.min(display.views, COMPARED_VIEWS) : display.views;
  const columns = compares ? colour.y.width / size[0] : display.columns;
  // A slow link may bring only some of a recording's views.
  const nearestTo = (_: unknown, view: number) => {
    const apart = (other: DecodedView) => Math.abs(Number(other.name.slice('view'.length)) - view);
    return decoded.reduce((best, other) => (apart(other) < apart(best) ? other : best)).colour;
  };
  const nearness = focalNearness(settings.focus, focus, depthRange);
  // Two eyes take views as far apart as they would be drawn.
  const reach = isStereo(settings.mode) ? (EYES_APART * focus) / (step * (views - 1)) : 1;
  return {
    settings,
    sources: name === 'quilt' ? [colour] : Array.from({ length: views }, nearestTo),
    tileSize: size,
    grid: [columns, ((compares ? 2 : 1) * views) / columns],
    views,
    aspect,
    spread: Math.min(1, reach * settings.depth),
    refocus: (focal[0] * step * (1 / focus - nearness)) / size[0],
    lenses: settings.lenticular ?? display.lenticular ?? USUAL_LENSES,
  };
}
