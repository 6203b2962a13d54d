// Clips that are written on the spot, so that a decoder can be tried at any size without a download.
import type { Vec2 } from '../model/camera';
import type { Plane, YuvPicture } from '../model/picture';
import { leadInAccessUnit } from './access-unit';
import { fixed, golomb, nalUnit } from './bits';

/** A group in small: a key picture, and a P picture that repeats it. */
export interface KnownClip {
  readonly size: Vec2;
  readonly key: Uint8Array;
  readonly repeat: Uint8Array;
  /** What both decode to. */
  readonly picture: YuvPicture;
}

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
/** PPS 0: CAVLC, all defaults, and slices may turn deblocking off. */
const PPS = [0, 0, 0, 1, 0x68, 0xce, 0x3c, 0x80];
const ORDINARY_SIZE: Vec2 = [320, 180];
const I_PCM = golomb(25);
/** I_16x16 from the samples above, in luma and chroma, with no change of quantiser. */
const AS_ABOVE = golomb(1) + golomb(2) + golomb(0);

/** Starts with a lead-in that runs through every code, which no conversion leaves intact. */
export function leadInClip(size: Vec2): KnownClip {
  const ramp = (step: number) => (patch: number, within: number) =>
    1 + ((step * patch + within) % 255);
  const picture = patches(size, 7, [ramp(37), ramp(59), ramp(101)]);
  const key = leadInAccessUnit(Uint8Array.from(parameterSets(size)), picture);
  return { size, key, repeat: repeatOf(size), picture };
}

/**
 * As ordinary as the `plain` rendition, with one PPS and few bytes. Its stripes have colours that
 * survive a conversion to RGB, and so tell how that was done.
 */
export function ordinaryClip(): KnownClip {
  const size = ORDINARY_SIZE;
  const picture = patches(size, 0, [
    (stripe) => 75 + ((37 * stripe) % 100),
    (stripe) => 100 + 28 * (stripe % 3),
    (stripe) => 96 + 16 * (stripe % 5),
  ]);
  const [columns, rows] = macroblocks(size);
  // An I slice on PPS 0, frame 0 and IDR 0, marked as usual, and not deblocked.
  let bits = [0, 7, 0].map(golomb).join('') + fixed(0, FRAME_NUMBER_BITS) + golomb(0) + '00';
  bits += golomb(0) + golomb(1);
  for (let column = 0; column < columns; column++) {
    const samples = ({ data }: Plane, side: number) =>
      fixed(data[column * side], 8).repeat(side ** 2);
    bits = (bits + I_PCM).padEnd(8 * Math.ceil((bits.length + I_PCM.length) / 8), '0');
    bits += samples(picture.y, 16) + samples(picture.u, 8) + samples(picture.v, 8);
  }
  // "No coefficients" has a longer code below an uncompressed macroblock.
  bits += `${AS_ABOVE}000011`.repeat(columns) + `${AS_ABOVE}1`.repeat(columns * (rows - 2));
  const key = Uint8Array.from([...parameterSets(size), ...nalUnit(0x65, [bits])]);
  return { size, key, repeat: repeatOf(size), picture };
}

function macroblocks(size: Vec2): number[] {
  return size.map((side) => Math.ceil(side / 16));
}

function repeatOf(size: Vec2): Uint8Array {
  const [columns, rows] = macroblocks(size);
  const unit = nalUnit(0x41, [
    ...[0, 5, 0].map(golomb), // A P slice from the first macroblock, on PPS 0.
    fixed(1, FRAME_NUMBER_BITS),
    '000', // The default references, order and marking.
    golomb(0), // slice_qp_delta
    golomb(1), // disable_deblocking_filter_idc
    golomb(columns * rows), // mb_skip_run
  ]);
  return Uint8Array.from(unit);
}

/** The SPS declares what the server's encoder declares, so that a browser treats both alike. */
function parameterSets(size: Vec2): number[] {
  const [columns, rows] = macroblocks(size);
  const level = LEVELS.find(([most]) => columns * rows <= most)?.[1] ?? HIGHEST_LEVEL;
  const crop = [0, 8 * columns - size[0] / 2, 0, 8 * rows - size[1] / 2];
  const sps = nalUnit(0x67, [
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
  return [...sps, ...PPS];
}

type Pattern = (patch: number, within: number) => number;

/** One patch to a macroblock. Their numbers grow by `rowStep` from row to row. */
function patches([width, height]: Vec2, rowStep: number, [y, u, v]: Pattern[]): YuvPicture {
  const plane = (shrink: number, pattern: Pattern): Plane => {
    const [columns, rows, side] = [width / shrink, height / shrink, 16 / shrink];
    const data = new Uint8Array(columns * rows);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const patch = Math.floor(column / side) + rowStep * Math.floor(row / side);
        data[row * columns + column] = pattern(patch, column + row);
      }
    }
    return { width: columns, height: rows, data };
  };
  return { y: plane(1, y), u: plane(2, u), v: plane(2, v) };
}
