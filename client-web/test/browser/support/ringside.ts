import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Catalog } from '../../../src/model/catalog';

export const PROJECT = resolve(import.meta.dirname, '../../../..');

function start(args: string[]) {
  const [command, ...words] = process.env.RINGSIDE?.split(' ') ?? [`${PROJECT}/bin/ringside`];
  const child = spawn(command, [...words, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  const said = { output: '', log: '' };
  child.stdout.on('data', (text: Buffer) => (said.output += text.toString()));
  child.stderr.on('data', (text: Buffer) => (said.log += text.toString()));
  const failure = () => new Error(`ringside ${args.join(' ')} failed:\n${said.log}`);
  return { child, said, failure, closed: once(child, 'close') };
}

/** Runs a command to its end and gives what it printed. */
export async function ringside(...args: string[]): Promise<string> {
  const { child, said, failure, closed } = start(args);
  await closed;
  if (child.exitCode !== 0) throw failure();
  return said.output;
}

export interface Server {
  /** Like `http://127.0.0.1:1234`. */
  readonly origin: string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** Runs `serve` on loopback, by default on any free port, until it has printed its address. */
export function serve(args: string[], port = 0, command = 'serve'): Promise<Server> {
  const { child, said, failure, closed } = start([command, ...args, '--port', String(port)]);
  const stop = async (signal?: NodeJS.Signals) => {
    child.kill(signal);
    await closed;
  };
  return new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const origin = /(http:\/\/[\d.]+:\d+)\D/.exec(said.output)?.[1];
      if (origin) resolve({ origin, stop });
    });
    closed.then(() => reject(failure()), reject);
  });
}

/** Waits until the stream has started. */
export async function catalogOf(origin: string, name: string): Promise<Catalog> {
  for (;;) {
    const answer = await fetch(`${origin}/api/streams/${encodeURIComponent(name)}`);
    const { catalog } = (await answer.json()) as { catalog: Catalog | null };
    if (catalog) return catalog;
    await sleep(200);
  }
}
