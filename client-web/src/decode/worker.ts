// The worker's entry. It owns the sockets and the decoders, so that a busy page stalls neither.
import { DisplayReceiver } from './display-receiver';
import type { FromWorker, ToWorker } from './protocol';
import { Tuner } from './tuner';

let tuner: Tuner | DisplayReceiver | undefined;

const post = (reply: FromWorker, transfer: ArrayBuffer[] = []) =>
  self.postMessage(reply, { transfer });

self.onmessage = ({ data: message }: MessageEvent<ToWorker>) => {
  if (message.type !== 'open') tuner?.receive(message);
  else if (message.display) tuner = new DisplayReceiver(message.address, message.display, post);
  else tuner = new Tuner(message.address, post);
};
