import type { Catalog } from '../../model/catalog';

export interface CameraReport {
  readonly name: string;
  readonly state: 'connecting' | 'up' | 'down';
  readonly fps: number;
  readonly bitsPerSecond: number;
  readonly skewSeconds: number;
  readonly droppedFrames: number;
  readonly lastError: string | null;
  readonly knocked: boolean;
}

/** An entry of `api/status`. Its counts are totals since the server started. */
export interface Report {
  readonly name: string;
  readonly ended: boolean;
  /** Of a private stream. */
  readonly token?: string;
  readonly catalog: Catalog | null;
  readonly cameras: readonly CameraReport[];
  readonly rigError: string | null;
  readonly recordingTrouble?: string | null;
  readonly viewers: number;
  readonly viewersByRendition: Readonly<Record<string, number>>;
  readonly instants: number;
  readonly droppedInstants: number;
  readonly droppedGroups: number;
  readonly codedBytes: number;
  readonly depthLevel: number;
  readonly stages: Readonly<Partial<Record<string, { seconds: number; count: number }>>>;
}

/** Two reports some seconds apart, which together give rates. */
export interface Span {
  readonly before: Report;
  readonly now: Report;
  readonly seconds: number;
}

export function bitRate(bitsPerSecond: number): string {
  return bitsPerSecond >= 1e6
    ? `${(bitsPerSecond / 1e6).toFixed(1)}\u00a0Mbit/s`
    : `${(bitsPerSecond / 1e3).toFixed(0)}\u00a0kbit/s`;
}

/** What needs the operator, the most urgent first. */
export function warningsOf({ before, now }: Span): string[] {
  const down = now.cameras.filter(({ state }) => state === 'down');
  const dropped = now.droppedInstants - before.droppedInstants;
  return [
    ...(now.ended ? ['The stream has stopped. The server’s log says why.'] : []),
    ...(now.recordingTrouble ? [now.recordingTrouble] : []),
    ...down.map(({ name, lastError }) => `${name} is down${lastError ? `: ${lastError}` : '.'}`),
    ...now.cameras
      .filter(({ knocked }) => knocked)
      .map(
        ({ name }) =>
          `${name} no longer agrees with its neighbours, and may have been knocked. Turn it back, or calibrate it again.`,
      ),
    ...(dropped > 0
      ? [
          'The server is behind, and drops instants. Lower the rig’s size or frame rate, or free some processor time.',
        ]
      : []),
    ...(now.rigError
      ? [`The last edit of the rig file changed nothing, because ${now.rigError}`]
      : []),
  ];
}
