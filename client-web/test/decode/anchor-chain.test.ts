import { setTimeout as nextTask } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { AnchorChain } from '../../src/decode/anchor-chain';
import type { Anchor } from '../../src/decode/group-store';
import type { PictureDecoder } from '../../src/decode/h264-decoder';
import { zeroCounters } from '../../src/decode/protocol';
import { ordinaryClip } from '../../src/lead-in';
import { packedBytes } from '../../src/model/packed-picture';
import { arcOf } from '../support/rigs';

const catalog = arcOf([0, 5]);
const [{ view, kind, size }] = catalog.tracks;
const parameterSets = ordinaryClip().key.subarray(0, 64);

/** It decodes to its group's number plus 1, in every sample. */
function anchorOf(group: number, plate?: Anchor): Anchor {
  const recipe = {
    method: plate ? ('plate' as const) : ('none' as const),
    hash: plate ? crc32(new Uint8Array(packedBytes(size)).fill(plate.group + 1)) : 0,
    dependencies: plate ? [{ view, kind, group: plate.group }] : [],
    parameters: new Uint8Array(),
  };
  const accessUnit = Uint8Array.of(group + 1);
  return { track: 0, group, parameterSets, recipe, accessUnit, sources: plate ? [plate] : [] };
}

test('a long stream goes round a few buffers, and decodes each plate once', async () => {
  const buffers = new Set<ArrayBufferLike>();
  const decodedPlates: number[] = [];
  const decoder: PictureDecoder = {
    isOpen: true,
    skip() {},
    close() {},
    read({ accessUnit }, { y }) {
      const sample = accessUnit[accessUnit.length - 1];
      decodedPlates.push(sample - 1);
      buffers.add(new Uint8Array(y.data.buffer).fill(sample).buffer);
      return Promise.resolve();
    },
  };
  const chain = new AnchorChain(catalog, () => decoder, zeroCounters());
  let plate = anchorOf(0);
  for (let group = 1; group < 40; group++) {
    const anchor = group % 8 === 0 ? (plate = anchorOf(group)) : anchorOf(group, plate);
    const { leadIn } = await chain.openingOf(anchor);
    if (leadIn) {
      expect(leadIn.accessUnit.at(-2)).toBe(plate.group + 1);
      buffers.add(leadIn.accessUnit.buffer);
    }
    await nextTask(2);
  }
  expect(decodedPlates).toEqual([0, 8, 16, 24, 32]);
  expect(buffers.size).toBeLessThanOrEqual(8);
});
