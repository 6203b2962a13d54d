// The worker's entry. It owns the socket and the decoders, so that a busy page stalls neither.
import { StreamSocket } from '../net/stream-socket';
import { BufferPool } from './buffer-pool';
import { H264Decoder } from './h264-decoder';
import { Playout, type PlayoutHost } from './playout';
import { buffersOf, zeroCounters, type FromWorker, type ToWorker } from './protocol';

/** The one on the screen, and three that wait their turn. */
const MAX_INSTANTS_OUT = 4;
const COUNTERS_EVERY_MS = 250;

const counters = zeroCounters();
const pool = new BufferPool();
let socket: StreamSocket | undefined;
let playout: Playout | undefined;
let wanted: readonly string[] = [];
let paused = false;
let instantsOut = 0;

function post(message: FromWorker, transfer: ArrayBuffer[] = []): void {
  self.postMessage(message, { transfer });
}

function postCounters(): void {
  counters.bytesReceived = socket?.bytesReceived ?? 0;
  post({ type: 'counters', counters });
}

function open(address: string, acceleration: HardwareAcceleration): void {
  const host: PlayoutHost = {
    counters,
    pool,
    makeDecoder: (size) => new H264Decoder(size, acceleration),
    hasRoom: () => instantsOut < MAX_INSTANTS_OUT,
    deliver(instant) {
      instantsOut++;
      postCounters();
      post({ type: 'instant', instant }, buffersOf(instant));
    },
    select: (views) => socket?.select(views),
    trouble: (trouble) => post({ type: 'trouble', trouble }),
  };
  socket = new StreamSocket(address, {
    catalog(catalog) {
      playout?.close();
      playout = new Playout(catalog, host);
      playout.want(wanted);
      if (paused) playout.pause();
      post({ type: 'catalog', catalog });
    },
    instants: (instants) => playout?.receive(instants),
    trouble: (trouble) => host.trouble(trouble),
  });
  setInterval(postCounters, COUNTERS_EVERY_MS);
}

self.onmessage = ({ data: message }: MessageEvent<ToWorker>) => {
  switch (message.type) {
    case 'open':
      open(message.address, message.acceleration);
      break;
    case 'want':
      wanted = message.views;
      playout?.want(wanted);
      break;
    case 'pause':
      paused = true;
      playout?.pause(message.shown);
      break;
    case 'play':
      paused = false;
      playout?.play();
      break;
    case 'release':
      instantsOut--;
      pool.giveBack(message.buffers);
      playout?.advance();
  }
};
