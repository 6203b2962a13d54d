/** Why this browser cannot draw viewpoints. */
export type Obstacle =
  | 'insecure-context'
  | 'no-webcodecs'
  | 'no-h264'
  | 'no-webgl2'
  | 'no-worker'
  | 'no-exact-yuv'
  | 'unfit-decoder';

/** Why nothing will ever play. */
export type DeadEnd = 'bad-address' | 'no-video';

/** Why nothing plays for now; the player keeps trying. */
export type Outage =
  'offline' | 'unknown-stream' | 'refused' | 'full' | 'unreadable' | 'undecodable';

export interface Trouble {
  readonly cause: Obstacle | DeadEnd | Outage;
  /** The server's or the browser's own words. */
  readonly detail?: string;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
