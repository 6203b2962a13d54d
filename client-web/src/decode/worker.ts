// The worker's entry. It owns the sockets and the decoders, so that a busy page stalls neither.
import type { ToWorker } from './protocol';
import { Tuner } from './tuner';

let tuner: Tuner | undefined;

self.onmessage = ({ data: message }: MessageEvent<ToWorker>) => {
  if (message.type !== 'open') tuner?.receive(message);
  else {
    tuner = new Tuner(message.address, (reply, transfer = []) =>
      self.postMessage(reply, { transfer }),
    );
  }
};
