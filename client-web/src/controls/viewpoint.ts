import { checkedCamera } from '../model/camera-check';
import type { Navigator } from './navigator';

/** A hundred-thousandth of a rig is far less than a pixel. */
const DECIMALS = 5;

/** `at=along,row,inward`, or the whole camera where one was set from outside. */
export function viewpointOf(navigator: Navigator): string {
  if (navigator.isPinned) return `camera=${encodeURIComponent(JSON.stringify(navigator.camera))}`;
  const { along, across, inward } = navigator.destination;
  const onRail = navigator.region.catalog.closed ? along - Math.floor(along) : along;
  return `at=${[onRail, across, inward].map((value) => Number(value.toFixed(DECIMALS))).join()}`;
}

/** Links get cut and mistyped, and such a one should still play, so nothing is thrown. */
export function goToViewpoint(navigator: Navigator, viewpoint: string): void {
  const fields = new URLSearchParams(viewpoint.replace(/^#/, ''));
  const [at, camera] = [fields.get('at'), fields.get('camera')];
  if (at) {
    const [along, across = 0, inward = 0] = at.split(',').map(Number);
    if ([along, across, inward].every(Number.isFinite)) navigator.leapTo({ along, across, inward });
  } else if (camera) {
    try {
      navigator.pin(checkedCamera(JSON.parse(camera)));
    } catch {
      // The viewer stays where it is.
    }
  }
}
