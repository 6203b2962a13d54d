import type { Navigator } from './navigator';

/** Applies a viewer's move to the navigator, once there is a rig to move in. */
export type Steer = (move: (navigator: Navigator) => void) => void;
