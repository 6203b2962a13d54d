import { Navigator } from './navigator';
import type { Pilot } from './pilot';
import type { Move } from './steer';

const TAP_SWEEPS = 0.05;
/** Repeats come some thirty times a second. */
const REPEAT_SWEEPS = 0.015;
const INWARD_PER_SWEEP = 4;
const NUMBER_KEYS = '1234567890';

/** The move that a key asks for, if it asks for one. */
export function moveForKey(
  event: Pick<KeyboardEvent, 'key' | 'code' | 'repeat'>,
): Move | undefined {
  const step = event.repeat ? REPEAT_SWEEPS : TAP_SWEEPS;
  const sideways = (sign: number) => (navigator: Pilot) => {
    if (!(navigator instanceof Navigator)) return;
    // From camera to camera, a held key would flick through them too fast to see.
    if (!event.repeat || navigator.region.isContinuous) navigator.nudge(sign * step, 0);
  };
  const inward = (sign: number) => (navigator: Pilot) =>
    navigator.moveIn(sign * step * INWARD_PER_SWEEP);
  const upward = (sign: number) => (navigator: Pilot) =>
    navigator instanceof Navigator && navigator.region.rails.length > 1
      ? navigator.nudge(0, sign * step)
      : inward(sign)(navigator);

  switch (event.key) {
    case 'ArrowLeft':
      return sideways(-1);
    case 'ArrowRight':
      return sideways(1);
    case 'ArrowUp':
      return upward(1);
    case 'ArrowDown':
      return upward(-1);
    case '+':
    case '=':
      return inward(1);
    case '-':
      return inward(-1);
  }
  // By position too, since some layouts need the shift key for digits.
  const digit = /^\d$/.exec(event.key)?.[0] ?? /^Digit(\d)$/.exec(event.code)?.[1];
  if (digit === undefined) return undefined;
  return (navigator) => {
    const view = navigator.region.catalog.views.at(NUMBER_KEYS.indexOf(digit));
    if (view) navigator.jumpTo(view);
  };
}
