import { expect, test } from 'vitest';
import { readCatalog } from '../../src/net/text-messages';
import { arcOf } from '../support/rigs';

const announcing = (changes: object) =>
  JSON.stringify({ type: 'catalog', catalog: { ...arcOf([0, 5]), ...changes } });

test('unknown fields and unknown messages are passed over', () => {
  expect(readCatalog(announcing({ sound: true }))?.views).toHaveLength(2);
  expect(readCatalog('{"type":"greeting"}')).toBeUndefined();
});

test.each([
  [announcing({ version: 2 }), 'format version 2'],
  [announcing({ views: [] }), 'lacks views'],
  ['{"type":"error","message":"no view is called cam9"}', 'no view is called cam9'],
])('what cannot be played is refused with its reason (%#)', (text, reason) => {
  expect(() => readCatalog(text)).toThrow(reason);
});
