import type { Vec3 } from '../model/camera';
import { inRoom, type Move } from './steer';

const TAP_RADIANS = 0.15;
const REPEAT_RADIANS = 0.05;

/** By position, so that they lie together on every layout. */
const WAYS: readonly (readonly [Vec3, ...string[]])[] = [
  [[0, 0, 1], 'KeyW', 'ArrowUp'],
  [[0, 0, -1], 'KeyS', 'ArrowDown'],
  [[-1, 0, 0], 'KeyA', 'ArrowLeft'],
  [[1, 0, 0], 'KeyD', 'ArrowRight'],
  [[0, -1, 0], 'KeyE', 'PageUp'],
  [[0, 1, 0], 'KeyQ', 'PageDown'],
];

/** The walk that a key starts among 360° cameras or, with the shift key, the turn. */
export function roomMoveForKey({
  code,
  repeat,
  shiftKey,
}: Pick<KeyboardEvent, 'code' | 'repeat' | 'shiftKey'>): Move | undefined {
  const way = WAYS.find((entry) => entry.includes(code))?.[0];
  if (!way) return undefined;
  const radians = repeat ? REPEAT_RADIANS : TAP_RADIANS;
  return inRoom((walker) => {
    if (shiftKey) walker.turn(way[0] * radians, way[2] * radians);
    else walker.hold(code, way);
  });
}
