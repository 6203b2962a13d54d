import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { serve, type Server } from './ringside';

export const PARTS = ['nats', 'origin', 'edge'] as const;
export type Part = (typeof PARTS)[number];

/** Until it is ready. Port −1 is any free one. */
function startNats(port: number): Promise<Server> {
  const child = spawn('nats-server', ['-a', '127.0.0.1', '-p', String(port || -1)]);
  const closed = once(child, 'close');
  const stop = async (signal?: NodeJS.Signals) => {
    child.kill(signal);
    await closed;
  };
  let log = '';
  return new Promise((resolve, reject) => {
    child.stderr.on('data', (text: Buffer) => {
      log += text.toString();
      const address = /connections on (\S+)[^]*Server is ready/.exec(log)?.[1];
      if (address) resolve({ origin: `nats://${address}`, stop });
    });
    closed.then(() => reject(new Error(`nats-server failed:\n${log}`)), reject);
  });
}

/** An origin, NATS and an edge, each a process that comes back on the port that it had. */
export class Topology {
  private readonly servers = new Map<Part, Server>();

  constructor(private readonly options: { origin: string[]; edge: string[] }) {}

  address(part: Part): string {
    return this.servers.get(part)?.origin ?? '';
  }

  /** Resolves once the part listens. */
  async start(part: Part): Promise<void> {
    const port = this.servers.has(part) ? Number(new URL(this.address(part)).port) : 0;
    const relay = ['--relay', this.address('nats')];
    const started =
      part === 'nats'
        ? startNats(port)
        : serve([...this.options[part], ...relay], port, part === 'edge' ? 'edge' : 'serve');
    this.servers.set(part, await started);
  }

  async startAll(): Promise<void> {
    await this.start('nats');
    await Promise.all([this.start('origin'), this.start('edge')]);
  }

  async kill(part: Part): Promise<void> {
    await this.servers.get(part)?.stop('SIGKILL');
  }

  async close(): Promise<void> {
    await Promise.all(PARTS.map((part) => this.kill(part)));
  }
}
