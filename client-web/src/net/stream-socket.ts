import type { Catalog } from '../model/catalog';
import { messageOf, type Trouble } from '../model/trouble';
import { statusAddress } from './addresses';
import { readInstants, type CodedInstant } from './records';
import { readCatalog } from './text-messages';

export interface StreamListener {
  /** Nothing from before a catalog is of use after it. */
  catalog(catalog: Catalog): void;
  instants(instants: CodedInstant[]): void;
  trouble(trouble: Trouble): void;
}

const ACK_DELAY_MS = 100;
/** Keeps selections far below the rate that the server allows. */
const SELECT_GAP_MS = 20;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 5000;
/** A pulled cable closes nothing, so a long silence counts as a lost connection. */
const SILENCE_MS = 20_000;
const STATUS_TIMEOUT_MS = 3000;

type Timer = ReturnType<typeof setTimeout>;

/** A stream's WebSocket: selects, acknowledges, and reconnects for as long as its thread lives. */
export class StreamSocket {
  bytesReceived = 0;
  private socket?: WebSocket;
  private catalog?: Catalog;
  private views: readonly string[] = [];
  private sentSelection = '';
  private messages = 0;
  private retryMs = FIRST_RETRY_MS;
  private ackTimer?: Timer;
  private selectTimer?: Timer;
  private silenceTimer?: Timer;

  constructor(
    private readonly address: string,
    private readonly listener: StreamListener,
  ) {
    this.connect();
  }

  select(views: readonly string[]): void {
    this.views = views;
    if (!this.catalog || this.selectTimer !== undefined) return;
    const known = this.catalog.views.map(({ name }) => name).filter((name) => views.includes(name));
    const selection = JSON.stringify({ type: 'select', views: known });
    if (selection === this.sentSelection) return;
    this.sentSelection = selection;
    this.socket?.send(selection);
    this.watchForSilence();
    this.selectTimer = setTimeout(() => {
      this.selectTimer = undefined;
      this.select(this.views);
    }, SELECT_GAP_MS);
  }

  private connect(): void {
    this.socket = new WebSocket(this.address);
    this.socket.binaryType = 'arraybuffer';
    this.socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      this.watchForSilence();
      try {
        if (typeof data === 'string') this.receiveText(data);
        else this.receiveBytes(new Uint8Array(data));
      } catch (error) {
        void this.reconnect({ cause: 'unreadable', detail: messageOf(error) });
      }
    };
    this.socket.onclose = () => void this.reconnect();
    this.watchForSilence();
  }

  private receiveText(text: string): void {
    const catalog = readCatalog(text);
    if (!catalog) return;
    this.catalog = catalog;
    this.listener.catalog(catalog);
  }

  private receiveBytes(message: Uint8Array): void {
    this.messages++;
    this.bytesReceived += message.length;
    this.ackTimer ??= setTimeout(() => {
      this.ackTimer = undefined;
      this.socket?.send(JSON.stringify({ type: 'ack', messages: this.messages }));
    }, ACK_DELAY_MS);
    this.listener.instants(readInstants(message));
    this.retryMs = FIRST_RETRY_MS;
  }

  private watchForSilence(): void {
    clearTimeout(this.silenceTimer);
    this.silenceTimer = setTimeout(() => {
      const expectsNothing = this.catalog && (this.views.length === 0 || this.messages === 0);
      if (!expectsNothing) void this.reconnect();
    }, SILENCE_MS);
  }

  private async reconnect(trouble?: Trouble): Promise<void> {
    const wasWelcome = this.catalog !== undefined;
    this.hangUp();
    const unknown = !trouble && !wasWelcome && (await this.isUnknown());
    this.listener.trouble(trouble ?? { cause: unknown ? 'unknown-stream' : 'offline' });
    // At random, so that a restarted server is not met by all its viewers at once.
    setTimeout(() => this.connect(), this.retryMs * (0.5 + Math.random() / 2));
    this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
  }

  private hangUp(): void {
    if (this.socket) {
      this.socket.onmessage = this.socket.onclose = null;
      this.socket.close();
    }
    clearTimeout(this.ackTimer);
    clearTimeout(this.silenceTimer);
    this.socket = this.catalog = this.ackTimer = undefined;
    this.sentSelection = '';
    this.messages = 0;
  }

  /** A browser hides why a handshake failed, so ask over HTTP. */
  private async isUnknown(): Promise<boolean> {
    const signal = AbortSignal.timeout(STATUS_TIMEOUT_MS);
    const answer = await fetch(statusAddress(this.address), { signal }).catch(() => undefined);
    return answer?.status === 404;
  }
}
