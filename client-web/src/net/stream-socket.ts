import type { Catalog } from '../model/catalog';
import type { Span } from '../model/span';
import { messageOf, type Trouble } from '../model/trouble';
import { readMessage, type Message } from './records';
import { fetchStatus } from './stream-status';
import { readText, type Selection } from './text-messages';

export interface StreamListener {
  /** Nothing from before a catalog is of use after it. */
  catalog(catalog: Catalog, isFirstOfConnection: boolean): void;
  message(message: Message, bytes: number): void;
  /** The stream is a finished recording, which is better played on its replay socket. */
  finished(span: Span): void;
  /** The views that the server now sends to a viewer that adapts. */
  delivery(views: readonly string[]): void;
  ended(): void;
  trouble(trouble: Trouble): void;
}

/** Keeps selections far below the rate that the server allows. */
const SELECT_GAP_MS = 20;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 2500;
/** A pulled cable closes nothing, so a long silence counts as a lost connection. */
const SILENCE_MS = 10_000;

type Timer = ReturnType<typeof setTimeout>;

/** A stream's WebSocket: selects, acknowledges, and reconnects until the stream ends. */
export class StreamSocket {
  private socket?: WebSocket;
  private catalog?: Catalog;
  private selection?: Selection;
  private sentSelection = '';
  private messages = 0;
  private ackEvery = 1;
  private retryMs = FIRST_RETRY_MS;
  private retryTimer?: Timer;
  private selectTimer?: Timer;
  private silenceTimer?: Timer;

  constructor(
    private readonly address: string,
    private readonly listener: StreamListener,
  ) {
    this.connect();
  }

  select(selection: Selection): void {
    this.selection = selection;
    if (!this.catalog || this.selectTimer !== undefined) return;
    const known = new Set(this.catalog.views.map(({ name }) => name));
    const views = selection.views.filter((name) => known.has(name));
    const text = JSON.stringify({ type: 'select', ...selection, views });
    const isPointless = !this.sentSelection && views.length === 0 && !selection.sound;
    if (text === this.sentSelection || isPointless) return;
    this.sentSelection = text;
    this.socket?.send(text);
    // A viewer who keeps moving must not keep a dead connection alive.
    if (this.silenceTimer === undefined || views.length === 0) this.watchForSilence();
    this.selectTimer = setTimeout(() => {
      this.selectTimer = undefined;
      if (this.selection) this.select(this.selection);
    }, SELECT_GAP_MS);
  }

  /** Connects at once if it is waiting to try again. */
  retry(): void {
    if (this.retryTimer !== undefined) this.connect();
  }

  /** For a socket that is open. */
  close(): void {
    this.hangUp();
  }

  private connect(): void {
    clearTimeout(this.retryTimer);
    this.retryTimer = undefined;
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
    const message = readText(text);
    if (message?.type === 'catalog') {
      const isFirst = !this.catalog;
      this.catalog = message.catalog;
      this.listener.catalog(message.catalog, isFirst);
    } else if (message?.type === 'delivery') {
      this.listener.delivery(message.views);
    } else if (message?.type === 'acks') {
      this.ackEvery = message.every;
    } else if (message?.type === 'turned-away') {
      void this.reconnect(message.trouble);
    } else if (message?.type === 'recorded' && message.span?.live === false) {
      this.listener.finished(message.span);
    } else if (message?.type === 'end') {
      this.hangUp();
      this.listener.ended();
    }
  }

  private receiveBytes(message: Uint8Array): void {
    // First of all: the server measures the network by how soon this comes.
    if (++this.messages % this.ackEvery === 0) {
      this.socket?.send(JSON.stringify({ type: 'ack', messages: this.messages }));
    }
    this.listener.message(readMessage(message), message.length);
    this.retryMs = FIRST_RETRY_MS;
  }

  private watchForSilence(): void {
    clearTimeout(this.silenceTimer);
    const wantsNothing = this.messages > 0 && !this.selection?.views.length;
    this.silenceTimer = wantsNothing ? undefined : setTimeout(() => this.onSilence(), SILENCE_MS);
  }

  /** A server may be waiting for its cameras, or sending a first message down a narrow link. */
  private onSilence(): void {
    this.silenceTimer = undefined;
    const isOpening = this.socket?.readyState === WebSocket.CONNECTING;
    if (isOpening || (this.messages > 0 && this.selection?.views.length)) void this.reconnect();
  }

  private async reconnect(trouble?: Trouble): Promise<void> {
    const wasWelcome = this.catalog !== undefined;
    this.hangUp();
    this.listener.trouble(trouble ?? (wasWelcome ? { cause: 'offline' } : await this.askWhy()));
    // At random, so that a restarted server is not met by all its viewers at once.
    this.retryTimer = setTimeout(() => this.connect(), this.retryMs * (0.5 + Math.random() / 2));
    this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
  }

  private hangUp(): void {
    if (this.socket) {
      this.socket.onmessage = this.socket.onclose = null;
      this.socket.close();
    }
    clearTimeout(this.silenceTimer);
    this.socket = this.catalog = this.silenceTimer = undefined;
    this.sentSelection = '';
    this.messages = 0;
    this.ackEvery = 1;
  }

  /** A browser hides why a handshake failed, so ask over HTTP. */
  private async askWhy(): Promise<Trouble> {
    const status = await fetchStatus(this.address);
    return 'cause' in status ? status : { cause: 'offline' };
  }
}
