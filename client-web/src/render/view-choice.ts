import { wraps, type CameraFile, type Vec3 } from '../model/camera';
import type { Catalog, View } from '../model/catalog';
import { isSpherical, middleOf } from '../model/sphere';
import { distance, dot, length, minus, plus, times } from '../model/vectors';

/** A view, and how much of the picture is drawn from it. */
export interface Share {
  readonly view: View;
  readonly weight: number;
}

/** From which side a camera sees the subject and, counting far less, where it points. */
interface Stance {
  readonly side: Vec3;
  readonly aim: Vec3;
}

const MAX_VIEWS = 4;
const SMALLEST_SHARE = 0.01;
const TURN_COST = 0.1;
const HIDDEN_COSINE = 0.5;
const FAR_SIDE_WEIGHT = 0.001;
const SAME_PLACE = 1e-3;
const TINY = 1e-9;

/** The names of the views that a camera is drawn from, the most important first. */
export function viewsFor(catalog: Catalog, camera: CameraFile): string[] {
  return sharesFor(catalog, camera).map((share) => share.view.name);
}

/**
 * The views that surround a camera: two along an arc or a line. Their weights add up to 1 and change
 * continuously as the camera moves, so a view's has reached zero when it leaves. The server's
 * `ViewChoice` computes the same.
 */
export function sharesFor(
  { views, depthRange: [near, far] }: Pick<Catalog, 'views' | 'depthRange'>,
  camera: CameraFile,
): Share[] {
  const subjectDepth = 2 / (1 / near + 1 / far);
  if (views.some((view) => isSpherical(view.camera))) {
    // However small its share, one may be alone in seeing behind something.
    return largest(
      views,
      views.map((view) => nearness(view.camera, camera, subjectDepth)),
      0,
    );
  }
  const subject = plus(camera.position, times(camera.rotation[2], subjectDepth));
  const wanted = stanceOf(camera, subject);
  const offsets = views.map((view) => difference(stanceOf(view.camera, subject), wanted));
  const weights = offsets.map((offset) => exposure(offset, offsets) * closeness(offset));
  return largest(views, weights, SMALLEST_SHARE);
}

/** A 360° view counts by the inverse square of its distance, and a part less as it faces away. */
function nearness(view: CameraFile, camera: CameraFile, subjectDepth: number): number {
  const facing = wraps(view) ? 1 : (1 + dot(middleOf(view), camera.rotation[2])) / 2;
  const apart = distance(view.position, camera.position) / subjectDepth;
  return Math.max(facing, FAR_SIDE_WEIGHT) / (apart ** 2 + SAME_PLACE ** 2);
}

function largest(views: readonly View[], weights: number[], smallestShare: number): Share[] {
  const ranked = views
    .map((view, index) => ({ view, weight: weights[index] }))
    .sort((a, b) => b.weight - a.weight);
  const best = ranked.at(0)?.weight ?? 0;
  const runnerUp = ranked.at(MAX_VIEWS)?.weight ?? 0;
  const cut = Math.min(Math.max(runnerUp, smallestShare * best), best * (1 - TINY));
  const kept = ranked.slice(0, MAX_VIEWS).filter(({ weight }) => weight > cut);
  const total = kept.reduce((sum, { weight }) => sum + (weight - cut), 0);
  return kept.map(({ view, weight }) => ({ view, weight: (weight - cut) / total }));
}

/** 1 for a view with none between it and the camera, falling to 0 as another comes between. */
function exposure(view: Stance, all: readonly Stance[]): number {
  let straightest = 0;
  for (const other of all) {
    const onward = difference(view, other);
    const cosine = product(other, onward) / (size(other) * size(onward) + TINY * TINY);
    straightest = Math.max(straightest, cosine);
  }
  return Math.max(0, 1 - straightest / HIDDEN_COSINE);
}

/** Falls with distance, and to next to nothing between 60° and 90° round the subject. */
function closeness(offset: Stance): number {
  const facing = (Math.SQRT2 - size(offset)) / (Math.SQRT2 - 1);
  return Math.min(Math.max(facing, FAR_SIDE_WEIGHT), 1) / (size(offset) + TINY);
}

function stanceOf(camera: CameraFile, subject: Vec3): Stance {
  const away = minus(camera.position, subject);
  return { side: times(away, 1 / (length(away) || 1)), aim: times(camera.rotation[2], TURN_COST) };
}

function difference(a: Stance, b: Stance): Stance {
  return { side: minus(a.side, b.side), aim: minus(a.aim, b.aim) };
}

const product = (a: Stance, b: Stance): number => dot(a.side, b.side) + dot(a.aim, b.aim);
const size = (a: Stance): number => Math.sqrt(product(a, a));
