import { MathUtils } from 'three';
import { checkedCamera } from '../model/camera-check';
import { Navigator } from './navigator';
import type { Pilot } from './pilot';
import { Walker } from './walker';

/** A hundred-thousandth of a rig is far less than a pixel. */
const DECIMALS = 5;

/**
 * `at=along,row,inward`; among 360° cameras `stand=x,y,z&look=right,up,zoom`, with angles in
 * degrees; or the whole camera where one was set from outside.
 */
export function viewpointOf(navigator: Pilot): string {
  if (navigator.isPinned) return `camera=${encodeURIComponent(JSON.stringify(navigator.camera))}`;
  if (navigator instanceof Walker) {
    const { position, yaw, pitch, zoom } = navigator.destination;
    const decimals = MathUtils.clamp(Math.ceil(3 - Math.log10(navigator.region.reach)), 0, 20);
    const degrees = [Math.atan2(Math.sin(yaw), Math.cos(yaw)), pitch].map(MathUtils.radToDeg);
    return `stand=${listOf(position, decimals)}&look=${listOf([...degrees, zoom], 2)}`;
  }
  const { along, across, inward } = navigator.destination;
  const onRail = navigator.region.catalog.closed ? along - Math.floor(along) : along;
  return `at=${listOf([onRail, across, inward], DECIMALS)}`;
}

function listOf(values: readonly number[], decimals: number): string {
  return values.map((value) => Number(value.toFixed(decimals))).join();
}

/** Links get cut and mistyped, and such a one should still play, so nothing is thrown. */
export function goToViewpoint(navigator: Pilot, viewpoint: string): void {
  const fields = new URLSearchParams(viewpoint.replace(/^#/, ''));
  const [at, camera] = [fields.get('at'), fields.get('camera')];
  const [stand, look] = [fields.get('stand'), fields.get('look')];
  if (navigator instanceof Walker && (stand ?? look)) {
    const [x, y, z] = stand?.split(',').map(Number) ?? navigator.destination.position;
    const [right = 0, up = 0, zoom = 0] = look?.split(',').map(Number) ?? [];
    if (!Number.isFinite(x * x + y * y + z * z + right + up + zoom)) return;
    const [yaw, pitch] = [right % 360, up].map(MathUtils.degToRad);
    navigator.leapTo({ position: [x, y, z], yaw, pitch, roll: 0, zoom });
  } else if (navigator instanceof Navigator && at) {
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
