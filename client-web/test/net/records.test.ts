import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FormatError } from '../../src/net/fields';
import { readMessage } from '../../src/net/records';
import { seededRandom } from '../support/random';

const golden = JSON.parse(
  readFileSync(new URL('../../../golden/messages.json', import.meta.url), 'utf8'),
) as { message: string; instants: unknown };
const message = Uint8Array.from(Buffer.from(golden.message, 'base64'));

const readInstants = (bytes: Uint8Array) => readMessage(bytes).instants;

const INSTANT = [2, 8, 0, 0, 0, 0, 0, 0, 0, 0];
const HEADER = [3, 3, 0, 0, 0];

test('the message that Java wrote reads as the instants that Java meant', () => {
  const json = JSON.stringify(readInstants(message), (_, value: unknown) =>
    value instanceof Uint8Array ? Buffer.from(value).toString('base64') : value,
  );
  expect(JSON.parse(json)).toEqual(golden.instants);
});

test('records of unknown types are passed over', () => {
  expect(readInstants(Uint8Array.of(99, 2, 7, 7, ...message))).toEqual(readInstants(message));
});

test('sound needs no instant, and padding is passed over', () => {
  const sound = [6, 6, 48, 0xe5, 0x8e, 0x26, 0x21, 0x10];
  expect(readMessage(Uint8Array.of(7, 3, 0, 0, 0, ...sound))).toEqual({
    instants: [],
    sounds: [{ startTimeUs: 624_485, data: Uint8Array.of(0x21, 0x10) }],
  });
});

test.each([
  ['cut short', [2, 0xff, 0xff, 0xff, 0xff, 0x0f, 1]],
  ['too large', [2, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x10]],
  ['before any instant', [4, 2, 0, 9]],
  ['has no anchor', [...INSTANT, ...HEADER]],
  ['has no anchor', [...INSTANT, ...HEADER, 4, 2, 1, 9]],
  ['method 9 is unknown', [...INSTANT, 3, 3, 0, 0, 9]],
])('a malformed message is refused as "%s"', (reason, bytes) => {
  expect(() => readInstants(Uint8Array.from(bytes))).toThrow(reason);
});

test('a damaged message is either read or refused as malformed', () => {
  const random = seededRandom(11);
  const below = (limit: number) => Math.floor(limit * random());
  const failures: unknown[] = [];
  for (let trial = 0; trial < 3000; trial++) {
    const damaged = message.slice(0, trial % 2 ? below(message.length) : undefined);
    for (let hit = 0; hit < 3; hit++) damaged[below(damaged.length)] = below(256);
    try {
      readInstants(damaged);
    } catch (error) {
      failures.push(error);
    }
  }
  expect(failures.length).toBeGreaterThan(1000);
  expect(failures.filter((error) => !(error instanceof FormatError))).toEqual([]);
});
