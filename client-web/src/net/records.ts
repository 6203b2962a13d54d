import { joinBytes } from '../model/bytes';
import type { TrackKind } from '../model/catalog';
import type { Dependency, Recipe, RecipeMethod } from '../model/recipe';
import { FieldReader, FormatError } from './fields';

/** Where the pictures of one instant stand in a stream. */
export interface Stamp {
  readonly epoch: number;
  readonly group: number;
  readonly codingIndex: number;
  readonly displayIndex: number;
  readonly frame: number;
  readonly captureTimeUs: number;
  /** At ingest, since 1970; 0 where it has no meaning. */
  readonly arrivalTimeUs: number;
  readonly plateGroup: boolean;
}

export interface GroupHeader {
  readonly parameterSets: Uint8Array;
  readonly recipe: Recipe;
}

export interface CodedPicture {
  readonly track: number;
  /** Present exactly on an anchor, which in an on-demand rendition may come in mid-group. */
  readonly header?: GroupHeader;
  /** In Annex B, with its first start code put back. */
  readonly accessUnit: Uint8Array;
}

export interface CodedInstant {
  readonly stamp: Stamp;
  readonly pictures: CodedPicture[];
}

/** One AAC-LC frame: 1024 stereo samples at 48 kHz. */
export interface CodedSound {
  /** On the clock of the capture times. */
  readonly startTimeUs: number;
  readonly data: Uint8Array;
}

export interface Message {
  readonly instants: CodedInstant[];
  readonly sounds: CodedSound[];
}

const INSTANT = 2;
const GROUP_HEADER = 3;
const PICTURE = 4;
const SOUND = 6;
const METHODS: RecipeMethod[] = ['none', 'warp', 'plate', 'blocks', 'disparity'];
const KINDS: TrackKind[] = ['colour', 'depth'];
const START_CODE = Uint8Array.of(0, 0, 0, 1);

/** What one binary message holds. Anything malformed is a {@link FormatError}. */
export function readMessage(message: Uint8Array): Message {
  const sounds: CodedSound[] = [];
  const instants: CodedInstant[] = [];
  const records = new FieldReader(message);
  let opened: { track: number; header: GroupHeader } | undefined;
  const requireAnchor = (track?: number) => {
    if (opened && opened.track !== track) {
      throw new FormatError(`the group header of track ${opened.track} has no anchor`);
    }
  };

  while (!records.atEnd) {
    const type = records.byte();
    const fields = new FieldReader(records.bytes());
    if (type === INSTANT) {
      requireAnchor();
      instants.push({ stamp: readStamp(fields), pictures: [] });
    } else if (type === GROUP_HEADER) {
      requireAnchor();
      const track = fields.uint();
      opened = { track, header: { parameterSets: fields.bytes(), recipe: readRecipe(fields) } };
    } else if (type === PICTURE) {
      const track = fields.uint();
      requireAnchor(track);
      const instant = instants.at(-1);
      if (!instant) throw new FormatError('a picture comes before any instant');
      const accessUnit = joinBytes(START_CODE, fields.rest());
      instant.pictures.push({ track, header: opened?.header, accessUnit });
      opened = undefined;
    } else if (type === SOUND) {
      fields.uint(); // A stream has one sound track.
      // Copied, or the whole message would go with it to the page.
      sounds.push({ startTimeUs: fields.uint(), data: fields.rest().slice() });
    }
  }
  requireAnchor();
  return { instants, sounds };
}

function readStamp(fields: FieldReader): Stamp {
  return {
    epoch: fields.uint(),
    group: fields.uint(),
    codingIndex: fields.uint(),
    displayIndex: fields.uint(),
    frame: fields.uint(),
    captureTimeUs: fields.uint(),
    arrivalTimeUs: fields.uint(),
    plateGroup: fields.uint() % 2 === 1,
  };
}

function readRecipe(fields: FieldReader): Recipe {
  const method = named(METHODS, fields.uint(), 'lead-in method');
  if (method === 'none') return { method, hash: 0, dependencies: [], parameters: new Uint8Array() };
  const hash = fields.bigEndian32();
  const dependencies: Dependency[] = [];
  for (let left = fields.uint(); left > 0; left--) {
    const view = fields.text();
    const kind = named(KINDS, fields.uint(), 'track kind');
    dependencies.push({ view, kind, group: fields.uint() });
  }
  return { method, hash, dependencies, parameters: fields.bytes() };
}

function named<T>(names: T[], code: number, what: string): T {
  if (code >= names.length) throw new FormatError(`${what} ${code} is unknown`);
  return names[code];
}
