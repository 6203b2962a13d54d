import type { PlayerState, Problem } from './api';
import type { DeadEnd, Obstacle, Outage, Trouble } from './trouble';

export interface Notice {
  readonly title: string;
  readonly advice: string;
}

const OTHER_BROWSER = 'Open this page in a current Chrome, Edge, Firefox or Safari.';

/** What would unlock the viewpoints between the cameras. */
const OBSTACLES: Record<Obstacle, string> = {
  'insecure-context':
    'Moving freely needs a secure page. Ask for its https:// address, or open it on the ' +
    'server’s own machine.',
  'no-webcodecs': `Moving freely needs WebCodecs, which this browser lacks. ${OTHER_BROWSER}`,
  'no-h264': `Moving freely needs a WebCodecs decoder for H.264. ${OTHER_BROWSER}`,
  'no-exact-yuv':
    'This stream has no plain rendition, so moving freely needs exact YUV pictures. Open this ' +
    'page in a current Chrome or Edge.',
  'unfit-decoder': 'This browser’s video decoder failed a test. Try a current Chrome or Edge.',
  'no-webgl2':
    'Moving freely needs WebGL 2. Turn on graphics acceleration in the browser’s settings.',
  'no-worker':
    'Moving freely needs a worker. If this page has a content security policy, that must allow ' +
    '“worker-src blob:”.',
};

const DEAD_ENDS: Record<DeadEnd, Notice> = {
  'bad-address': {
    title: 'This is not the address of a stream',
    advice: 'The player’s src should look like wss://example.org/ws/NAME.',
  },
  'no-video': {
    title: 'This browser cannot play the stream',
    advice: 'It does not play H.264 as ordinary video either.',
  },
};

const OUTAGES: Record<Outage, Notice> = {
  offline: {
    title: 'The stream is offline',
    advice: 'The server cannot be reached. Playback starts by itself as soon as it is back.',
  },
  'unknown-stream': {
    title: 'There is no such stream',
    advice: 'Check the name in the address. If the stream starts later, it will appear here.',
  },
  refused: {
    title: 'You are not let in to this stream',
    advice: 'Ask whoever runs it for a new link.',
  },
  full: {
    title: 'The stream is full',
    advice: 'Playback starts by itself as soon as there is room.',
  },
  unreadable: {
    title: 'The stream cannot be read',
    advice: 'Reload the page to get the player that belongs to this server.',
  },
  undecodable: {
    title: 'The pictures cannot be decoded',
    advice: 'The player keeps trying. Close other tabs that play video, or try another browser.',
  },
};

export function isObstacle(cause: Trouble['cause']): cause is Obstacle {
  return cause in OBSTACLES;
}

export function stateFor({ cause }: Trouble): PlayerState {
  return cause in OUTAGES ? (cause as Outage) : 'unsupported';
}

export function noticeFor({ cause, detail }: Trouble): Notice {
  const { title, advice } = isObstacle(cause)
    ? { title: 'Showing one camera at a time', advice: OBSTACLES[cause] }
    : { ...DEAD_ENDS, ...OUTAGES }[cause];
  return { title, advice: detail ? `${advice} (${detail})` : advice };
}

export function problemFor(trouble: Trouble): Problem {
  const { title, advice } = noticeFor(trouble);
  return { cause: trouble.cause, message: `${title}. ${advice}` };
}
