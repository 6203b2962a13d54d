import { expect, test } from 'vitest';
import { GroupStore } from '../../src/decode/group-store';
import type { Dependency } from '../../src/model/recipe';
import { FormatError } from '../../src/net/fields';
import type { CodedInstant } from '../../src/net/records';
import { catalog, codedInstant } from './bench';

const newStore = () => new GroupStore(catalog);

/** The anchors of view v1 in a group, predicted from the given one. */
function predicted(group: number, dependency: Dependency): CodedInstant {
  const { stamp, pictures } = codedInstant(group * catalog.groupLength, ['v1']);
  const recipe = {
    method: 'plate' as const,
    hash: 0,
    dependencies: [dependency],
    parameters: new Uint8Array(),
  };
  const header = { parameterSets: new Uint8Array(), recipe };
  return { stamp, pictures: pictures.map((picture) => ({ ...picture, header })) };
}

function holds(store: GroupStore, view: string): boolean {
  return store.viewAt(store.timeline[store.timeline.length - 1], view) !== undefined;
}

test('old groups are forgotten, except for the latest plate group', () => {
  const store = newStore();
  for (let frame = 0; frame < 150; frame++) store.add([codedInstant(frame, ['v0'])]);
  expect(store.timeline.length).toBeLessThanOrEqual(30);
  for (const group of [0, 9]) {
    store.add([predicted(15, { view: 'v0', kind: 'colour', group })]);
    expect(holds(store, 'v1')).toBe(false);
  }
  store.add([predicted(15, { view: 'v0', kind: 'colour', group: 8 })]);
  expect(holds(store, 'v1')).toBe(true);
});

test('a view that came as a reference goes on from its anchor when it is selected', () => {
  const store = newStore();
  store.add([codedInstant(0, ['v0', 'v1']), codedInstant(1, ['v1']), codedInstant(2, ['v1'])]);
  expect(holds(store, 'v0')).toBe(false);
  store.add([codedInstant(1, ['v0']), codedInstant(2, ['v0'])]);
  expect(holds(store, 'v0')).toBe(true);
  expect(store.timeline.length).toBe(3);
});

test('colour after a hole is not decoded', () => {
  const store = newStore();
  store.add([0, 1, 3].map((frame) => codedInstant(frame, ['v0'])));
  expect(holds(store, 'v0')).toBe(false);
});

test('pictures of another epoch are passed over', () => {
  const { stamp, pictures } = codedInstant(0, ['v0']);
  expect(newStore().add([{ stamp: { ...stamp, epoch: 1 }, pictures }])).toBeUndefined();
});

test('a track that the catalog lacks is a format error', () => {
  const pictures = [{ track: 8, accessUnit: new Uint8Array() }];
  expect(() => newStore().add([{ ...codedInstant(1, []), pictures }])).toThrow(FormatError);
});

test('a rendition that starts in mid-group takes over from there', () => {
  const halves = catalog.tracks.map((track) => ({ ...track, rendition: 'half' }));
  const store = new GroupStore({ ...catalog, tracks: [...catalog.tracks, ...halves] });
  const inHalf = (frame: number, like: number): CodedInstant => ({
    stamp: codedInstant(frame, []).stamp,
    pictures: codedInstant(like, ['v0']).pictures.map((one) => ({
      ...one,
      track: one.track + halves.length,
    })),
  });
  store.add([0, 1, 2].map((frame) => codedInstant(frame, ['v0'])));
  store.add([codedInstant(3, ['v1']), inHalf(4, 0), inHalf(5, 1)]);
  const renditions = store.timeline.map((instant) => store.viewAt(instant, 'v0')?.rendition);
  expect(renditions).toEqual(['multiview', 'multiview', 'multiview', undefined, 'half', 'half']);
});
