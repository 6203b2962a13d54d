import { expect, test } from 'vitest';
import { readText } from '../../src/net/text-messages';
import { arcOf } from '../support/rigs';

const announcing = (changes: object) =>
  JSON.stringify({ type: 'catalog', catalog: { ...arcOf([0, 5]), ...changes } });

test('unknown fields and unknown messages are passed over', () => {
  expect(readText(announcing({ mood: 'good' }))).toMatchObject({ catalog: { name: 'test' } });
  expect(readText('{"type":"greeting"}')).toBeUndefined();
});

test('the sound track is taken out of the list, and the others keep their numbers', () => {
  const { tracks } = arcOf([0, 5]);
  const sound = { rendition: 'sound', view: '', kind: 'sound' };
  expect(readText(announcing({ tracks: [...tracks, sound] }))).toMatchObject({
    catalog: { tracks, hasSound: true },
  });
});

test.each([
  [announcing({ version: 2 }), 'format version 2'],
  [announcing({ views: [] }), 'lacks views'],
  ['{"type":"error","message":"no view is called cam9"}', 'no view is called cam9'],
])('what cannot be played is refused with its reason (%#)', (text, reason) => {
  expect(() => readText(text)).toThrow(reason);
});
