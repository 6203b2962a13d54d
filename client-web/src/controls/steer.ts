import type { Pilot } from './pilot';
import { Walker } from './walker';

export type Move = (navigator: Pilot) => void;

/** Applies a viewer's move to the navigator, once there is a rig to move in. */
export type Steer = (move: Move) => void;

/** A move that only a 360° rig has. */
export function inRoom(move: (walker: Walker) => void): Move {
  return (navigator) => {
    if (navigator instanceof Walker) move(navigator);
  };
}
