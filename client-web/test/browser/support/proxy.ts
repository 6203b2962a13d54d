import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const PACKET_BYTES = 1448;
/** A late timer may be made up for by this much. */
const BURST_MS = 10;

/** A slow network in front of a server on loopback. */
export class Proxy {
  /** Each way. */
  delayMs = 0;
  /** Towards the viewer. What waits for it queues without limit, as in a bloated router. */
  bitsPerSecond = Infinity;
  /** WebSockets so far, and when the last one's handshake reached the viewer. */
  sockets = 0;
  openedAtMs = 0;
  private readonly server = createServer({ noDelay: true }, (viewer) => this.accept(viewer));
  private readonly open = new Set<Socket>();
  private lastWords?: string;
  private isDeaf = false;

  static async before(origin: string): Promise<Proxy> {
    const proxy = new Proxy(Number(new URL(origin).port));
    await once(proxy.server.listen(0, '127.0.0.1'), 'listening');
    return proxy;
  }

  private constructor(private readonly port: number) {}

  get origin(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** Passes nothing more from the viewer after its next message with these words in it. */
  goDeafAfter(words: string): void {
    this.lastWords = words;
  }

  /** Breaks every connection. */
  cut(): void {
    for (const socket of this.open) socket.destroy();
  }

  /** Lets every connection hang, as a pulled cable does. New ones work. */
  freeze(): void {
    for (const socket of this.open) socket.pause();
  }

  close(): void {
    this.server.close();
    this.cut();
  }

  private accept(viewer: Socket): void {
    const server = connect({ port: this.port, host: '127.0.0.1', noDelay: true });
    let isWebSocket = false;
    const toServer = this.line(server, () => Infinity);
    const toViewer = this.line(viewer, () => this.bitsPerSecond);
    viewer.on('data', (bytes) => {
      for (const part of isWebSocket ? framesOf(bytes) : [{ bytes, text: '' }]) {
        if (this.isDeaf) return;
        void toServer(part.bytes);
        this.isDeaf = this.lastWords !== undefined && part.text.includes(this.lastWords);
      }
    });
    server.on('data', (bytes) => {
      const delivered = toViewer(bytes);
      if (isWebSocket || !bytes.toString('latin1', 0, 12).endsWith(' 101')) return;
      isWebSocket = true;
      this.sockets++;
      void delivered.then(() => (this.openedAtMs = Date.now()));
    });
    for (const [socket, other] of [
      [viewer, server],
      [server, viewer],
    ]) {
      this.open.add(socket);
      socket.on('error', () => socket.destroy());
      socket.on('close', () => {
        this.open.delete(socket);
        void (other === viewer ? toViewer : toServer)(Buffer.of()).then(() => other.destroySoon());
      });
    }
  }

  /** Gives a function that sends bytes down a line with a delay and a speed. */
  private line(to: Socket, bitsPerSecond: () => number): (bytes: Buffer) => Promise<void> {
    let queue = Promise.resolve();
    let freeAtMs = 0;
    return (bytes) => {
      const dueMs = performance.now() + this.delayMs;
      return (queue = queue.then(async () => {
        for (let at = 0; at < bytes.length && to.writable; at += PACKET_BYTES) {
          const packet = bytes.subarray(at, at + PACKET_BYTES);
          freeAtMs = Math.max(freeAtMs, dueMs, performance.now() - BURST_MS);
          freeAtMs += (8000 * packet.length) / bitsPerSecond();
          const waitMs = freeAtMs - performance.now();
          if (waitMs > 1) await sleep(waitMs);
          to.write(packet);
        }
      }));
    };
  }
}

/** A viewer's frames are short and masked, and loopback never splits one. */
function* framesOf(bytes: Buffer): Generator<{ bytes: Buffer; text: string }> {
  for (let at = 0; at < bytes.length;) {
    const isLong = (bytes[at + 1] & 127) === 126;
    const length = isLong ? bytes.readUInt16BE(at + 2) : bytes[at + 1] & 127;
    const mask = at + (isLong ? 4 : 2);
    const end = mask + 4 + length;
    const plain = bytes
      .subarray(mask + 4, end)
      .map((byte, index) => byte ^ bytes[mask + (index % 4)]);
    yield { bytes: bytes.subarray(at, end), text: Buffer.from(plain).toString() };
    at = end;
  }
}
