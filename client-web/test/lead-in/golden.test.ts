// The Java suite writes and checks the same files, which holds the two languages to the same bytes.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { LeadInBuilder, leadInAccessUnit, leadInHash } from '../../src/lead-in';
import { trackIndex, type Catalog } from '../../src/model/catalog';
import type { YuvPicture } from '../../src/model/picture';
import type { Recipe } from '../../src/model/recipe';
import { readMessage, type CodedInstant } from '../../src/net/records';

const BINARY_FIELDS = [
  'message',
  'accessUnit',
  'parameterSets',
  'parameters',
  'lastCaseAsAccessUnit',
];
const bytes = (base64: string) => new Uint8Array(Buffer.from(base64, 'base64'));

function golden(name: string): unknown {
  const text = readFileSync(new URL(`../../../golden/${name}`, import.meta.url), 'utf8');
  return JSON.parse(text, (key, value: unknown) =>
    BINARY_FIELDS.includes(key) ? bytes(value as string) : value,
  );
}

interface Case {
  track: number;
  recipe: Recipe;
}

const leadIns = golden('lead-ins.json') as {
  anchors: string[][];
  rigs: { catalog: string; cases: Case[] }[];
  parameterSets: Uint8Array;
  lastCaseAsAccessUnit: Uint8Array;
};

function build({
  catalog,
  builder,
  track,
  recipe,
}: Case & { catalog: Catalog; builder: LeadInBuilder }): YuvPicture {
  return builder.build(track, recipe, ({ view, kind }) => {
    const index = trackIndex(catalog, 'multiview', view, kind);
    const [width, height] = catalog.tracks[index].size;
    const [y, u, v] = leadIns.anchors[index].map((plane, at) => ({
      width: at ? width / 2 : width,
      height: at ? height / 2 : height,
      data: bytes(plane),
    }));
    return { y, u, v };
  });
}

describe('what Java computes', () => {
  // A rig's cases share a builder, so each finds what the one before has left in its pictures.
  const cases = leadIns.rigs.flatMap((rig) => {
    const catalog = JSON.parse(rig.catalog) as Catalog;
    const builder = new LeadInBuilder(catalog);
    return rig.cases.map((one) => ({ ...one, catalog, builder }));
  });

  it.each(cases)('is the $catalog.layout $recipe.method lead-in of track $track', (one) => {
    expect(leadInHash(build(one))).toBe(one.recipe.hash);
  });

  it('is the access unit of a lead-in, byte for byte', () => {
    const last = cases[cases.length - 1];
    expect(leadInAccessUnit(leadIns.parameterSets, build(last))).toEqual(
      leadIns.lastCaseAsAccessUnit,
    );
  });

  it('is what a binary message is read as', () => {
    const { message, instants } = golden('messages.json') as {
      message: Uint8Array;
      instants: CodedInstant[];
    };
    expect(readMessage(message).instants).toEqual(instants);
  });
});
