import type { Vec2 } from '../model/camera';
import type { Plane, YuvPicture } from '../model/picture';
import { leadInAccessUnit } from './access-unit';
import { fixed, golomb, nalUnit } from './bits';

/** A group in small: a lead-in, and a P picture that repeats it. */
export interface KnownClip {
  readonly leadIn: Uint8Array;
  readonly repeat: Uint8Array;
  /** What both decode to. */
  readonly picture: YuvPicture;
}

/**
 * `colours` survive a conversion to RGB, and so tell how it was done. `extremes` run through every
 * code, and come back only from a decoder that converts nothing.
 */
export type Card = 'colours' | 'extremes';

/** The most macroblocks that a level takes at 30 pictures a second, and that level. */
const LEVELS = [
  [1350, 30],
  [3600, 31],
  [8192, 40],
  [19660, 50],
  [36864, 52],
];
const HIGHEST_LEVEL = 62;
const FRAME_NUMBER_BITS = 4;
/** PPS 0, with all defaults. */
const PPS = [0, 0, 0, 1, 0x68, 0xce, 0x3c, 0x80];

/** Written on the spot, so that a decoder can be tried at any size without a download. */
export function knownClip(size: Vec2, card: Card): KnownClip {
  const [columns, rows] = size.map((side) => Math.ceil(side / 16));
  const picture = testCard(size, card);
  const parameterSets = Uint8Array.from([...sequenceParameters(size, columns, rows), ...PPS]);
  const repeat = nalUnit(0x41, [
    golomb(0), // first_mb_in_slice
    golomb(5), // slice_type: all P
    golomb(1), // pic_parameter_set_id
    fixed(1, FRAME_NUMBER_BITS),
    '000', // The default references, order and marking.
    golomb(0), // slice_qp_delta
    golomb(1), // disable_deblocking_filter_idc
    golomb(columns * rows), // mb_skip_run
  ]);
  const leadIn = leadInAccessUnit(parameterSets, picture);
  return { leadIn, repeat: Uint8Array.from(repeat), picture };
}

/** Declares what the server's encoder declares, so that a browser treats both alike. */
function sequenceParameters([width, height]: Vec2, columns: number, rows: number): number[] {
  const level = LEVELS.find(([most]) => columns * rows <= most)?.[1] ?? HIGHEST_LEVEL;
  const crop = [0, 8 * columns - width / 2, 0, 8 * rows - height / 2];
  return nalUnit(0x67, [
    ...[100, 0, level].map((byte) => fixed(byte, 8)), // High profile
    ...[0, 1, 0, 0].map(golomb), // SPS 0, 4:2:0, 8 bits
    '00', // No bypass and no scaling matrices.
    ...[FRAME_NUMBER_BITS - 4, 2, 1].map(golomb), // Shown in coding order, with one reference.
    '0', // No gaps.
    ...[columns - 1, rows - 1].map(golomb),
    '111', // Whole frames, 8×8 inference, cropped.
    ...crop.map(golomb),
    '100', // A VUI, without aspect or overscan.
    '110101', // Limited range, and a colour description:
    ...[1, 1, 6].map((code) => fixed(code, 8)), // BT.709's primaries and curve, BT.601's matrix.
    '00000', // No chroma place, timing, HRD or structure.
    '11', // Restrictions, the last two of which forbid holding pictures back.
    ...[0, 0, 11, 11, 0, 1].map(golomb),
  ]);
}

/** Textured patches. No sample is 0, as in a lead-in. */
function testCard([width, height]: Vec2, card: Card): YuvPicture {
  const plane = (shrink: number, sampleAt: (patch: number, x: number) => number): Plane => {
    const [columns, rows, side] = [width / shrink, height / shrink, 16 / shrink];
    const data = new Uint8Array(columns * rows);
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++) {
        data[y * columns + x] = sampleAt(Math.floor(x / side) + 7 * Math.floor(y / side), x + y);
      }
    }
    return { width: columns, height: rows, data };
  };
  if (card === 'extremes') {
    const ramp = (step: number) => (patch: number, x: number) => 1 + ((step * patch + x) % 255);
    return { y: plane(1, ramp(37)), u: plane(2, ramp(59)), v: plane(2, ramp(101)) };
  }
  return {
    y: plane(1, (patch, x) => 75 + ((37 * patch) % 90) + (x % 8)),
    u: plane(2, (patch) => 100 + 28 * (patch % 3)),
    v: plane(2, (patch) => 96 + 16 * (patch % 5)),
  };
}
