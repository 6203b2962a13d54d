import type { Obstacle, Outage, Trouble } from '../model/trouble';

export type PlayerState = 'idle' | 'connecting' | 'waiting' | 'playing' | Outage | 'unsupported';

export interface Notice {
  readonly title: string;
  readonly advice: string;
}

const USE_CHROMIUM = 'Open this page in a current Chrome or Edge.';

const OBSTACLES: Record<Obstacle, Notice> = {
  'insecure-context': {
    title: 'This page needs a secure address',
    advice:
      'Browsers decode this video only on https:// pages and on localhost. Open it on the ' +
      'server’s own machine, or ask for its https:// address.',
  },
  'no-webcodecs': {
    title: 'This browser cannot play the stream',
    advice: `It has no WebCodecs video decoder. ${USE_CHROMIUM}`,
  },
  'no-h264': {
    title: 'This browser cannot play the stream',
    advice: `It was built without H.264. ${USE_CHROMIUM}`,
  },
  'no-exact-yuv': {
    title: 'This browser cannot play the stream',
    advice: `It does not hand out exact YUV pictures, from which the views are built. ${USE_CHROMIUM}`,
  },
  'no-webgl2': {
    title: 'This browser cannot draw the stream',
    advice: `WebGL 2 is missing or switched off. Turn on graphics acceleration in its settings. ${USE_CHROMIUM}`,
  },
  'no-worker': {
    title: 'The decoder could not run',
    advice:
      'Reload the page. If it has a content security policy, that must allow “worker-src blob:”.',
  },
  'bad-address': {
    title: 'This is not the address of a stream',
    advice: 'The player’s src should look like wss://example.org/ws/NAME.',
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
  unreadable: {
    title: 'The stream cannot be read',
    advice: 'Reload the page to get the player that belongs to this server.',
  },
  undecodable: {
    title: 'The pictures cannot be decoded',
    advice: `The player keeps trying. Close other tabs that play video. ${USE_CHROMIUM}`,
  },
};

export function stateFor({ cause }: Trouble): PlayerState {
  return cause in OBSTACLES ? 'unsupported' : (cause as Outage);
}

export function noticeFor({ cause, detail }: Trouble): Notice {
  const { title, advice } = { ...OBSTACLES, ...OUTAGES }[cause];
  return { title, advice: detail ? `${advice} (${detail})` : advice };
}
