// The worker's entry. It owns the socket and the decoders, so that a busy page stalls neither.
import type { ToWorker } from './protocol';
import { Receiver } from './receiver';

let receiver: Receiver | undefined;

self.onmessage = ({ data: message }: MessageEvent<ToWorker>) => {
  switch (message.type) {
    case 'open':
      receiver = new Receiver(message.address, (reply, transfer = []) =>
        self.postMessage(reply, { transfer }),
      );
      break;
    case 'want':
      receiver?.want(message.wish);
      break;
    case 'pause':
      receiver?.pause(message.shown);
      break;
    case 'play':
      receiver?.play();
      break;
    case 'retry':
      receiver?.retry();
      break;
    case 'release':
      receiver?.release(message.buffers);
  }
};
