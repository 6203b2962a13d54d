import type { Catalog } from '../model/catalog';
import { messageOf, type Trouble } from '../model/trouble';
import { readMessage, type CodedInstant, type CodedSound } from './records';
import { fetchStatus } from './stream-status';
import { readText, type Recorded } from './text-messages';

/** A request for groups; docs/recording.md describes each field. */
export interface Fetch {
  readonly frame: number;
  readonly groups: number;
  readonly rendition: string;
  readonly views: readonly string[];
  readonly held: readonly { readonly group: number; readonly tracks: readonly number[] }[];
}

/** What came of one group. Its plates stand in front of its instants. */
export interface Parcel {
  readonly catalog: Catalog;
  readonly group: number;
  /** Those that it has whole. */
  readonly views: readonly string[];
  readonly instants: readonly CodedInstant[];
  readonly sounds: readonly CodedSound[];
}

export interface ReplayListener {
  recorded(recorded: Recorded): void;
  received(bytes: number): void;
  trouble(trouble: Trouble): void;
}

const POLL_MS = 500;
/** The server answers each poll, unless a large message is in the way. */
const SILENCE_MS = 20_000;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 2500;

/** A recording's WebSocket: fetches groups, one request at a time, and reconnects until closed. */
export class ReplaySocket {
  /** The latest that the server has sent. */
  catalog?: Catalog;
  private socket?: WebSocket;
  private isWelcome = false;
  private answer?: { parcels: Parcel[]; resolve: (parcels?: Parcel[]) => void };
  private instants: CodedInstant[] = [];
  private sounds: CodedSound[] = [];
  private messages = 0;
  private heardMs = 0;
  private retryMs = FIRST_RETRY_MS;
  private retryTimer?: ReturnType<typeof setTimeout>;
  private readonly pollTimer = setInterval(() => this.poll(), POLL_MS);
  private closed = false;

  constructor(
    private readonly address: string,
    private readonly listener: ReplayListener,
  ) {
    this.connect();
  }

  get isFree(): boolean {
    return this.isWelcome && !this.answer;
  }

  /** No parcels where the recording has nothing; undefined if the server is busy or gone. */
  fetch(request: Fetch): Promise<Parcel[] | undefined> {
    this.socket?.send(JSON.stringify({ type: 'fetch', sound: true, ...request }));
    return new Promise((resolve) => (this.answer = { parcels: [], resolve }));
  }

  close(): void {
    this.closed = true;
    clearInterval(this.pollTimer);
    clearTimeout(this.retryTimer);
    this.hangUp();
  }

  private connect(): void {
    this.heardMs = performance.now();
    this.socket = new WebSocket(this.address);
    this.socket.binaryType = 'arraybuffer';
    this.socket.onclose = () => void this.reconnect();
    this.socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      this.heardMs = performance.now();
      try {
        if (typeof data === 'string') this.receiveText(data);
        else this.receiveBytes(new Uint8Array(data));
      } catch (error) {
        void this.reconnect({ cause: 'unreadable', detail: messageOf(error) });
      }
    };
  }

  private receiveText(text: string): void {
    const message = readText(text);
    const { catalog, answer, instants, sounds } = this;
    if (message?.type === 'catalog') {
      this.catalog = message.catalog;
    } else if (message?.type === 'recorded') {
      this.isWelcome = true;
      this.listener.recorded(message);
    } else if (message?.type === 'group' && catalog) {
      answer?.parcels.push({ ...message, catalog, instants, sounds });
      [this.instants, this.sounds] = [[], []];
    } else if (message?.type === 'fetched') {
      this.retryMs = FIRST_RETRY_MS;
      this.answer = undefined;
      answer?.resolve(message.busy ? undefined : answer.parcels);
    } else if (message?.type === 'turned-away') {
      void this.reconnect(message.trouble);
    }
  }

  private receiveBytes(message: Uint8Array): void {
    this.socket?.send(JSON.stringify({ type: 'ack', messages: ++this.messages }));
    this.listener.received(message.length);
    const { instants, sounds } = readMessage(message);
    this.instants.push(...instants);
    this.sounds.push(...sounds);
  }

  private poll(): void {
    if (this.socket && performance.now() - this.heardMs > SILENCE_MS) void this.reconnect();
    else if (this.isWelcome) this.socket?.send('{"type":"span"}');
  }

  private async reconnect(trouble?: Trouble): Promise<void> {
    this.hangUp();
    // A browser hides why a handshake failed, so ask over HTTP.
    const status = trouble ?? (await fetchStatus(this.address));
    if (this.closed) return;
    this.retryTimer = setTimeout(() => this.connect(), this.retryMs * (0.5 + Math.random() / 2));
    this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
    this.listener.trouble('cause' in status ? status : { cause: 'offline' });
  }

  private hangUp(): void {
    if (this.socket) {
      this.socket.onmessage = this.socket.onclose = null;
      this.socket.close();
    }
    this.answer?.resolve();
    this.socket = this.answer = undefined;
    [this.instants, this.sounds, this.messages, this.isWelcome] = [[], [], 0, false];
  }
}
