// The twin of Java's PcmPictureWriter.
import type { Plane, YuvPicture } from '../model/picture';
import { bytesOf, golomb } from './bits';
import { frameNumberBits } from './sps';

/** PPS 1 on SPS 0: CAVLC, all defaults, and slices may turn deblocking off. */
const PCM_PPS = [0, 0, 0, 1, 0x68, 0x53, 0x8f, 0x20];
/** mb_type 25 and the bits that align it, for every macroblock but the first. */
const PCM_MACROBLOCK = [0x0d, 0x00];
const MACROBLOCK_BYTES = 2 + 384;

/** The lead-in as an IDR of uncompressed macroblocks, with all parameter sets that its group needs. */
export function leadInAccessUnit(parameterSets: Uint8Array, { y, u, v }: YuvPicture): Uint8Array {
  const columns = Math.ceil(y.width / 16);
  const blocks = columns * Math.ceil(y.height / 16);
  const start = [...parameterSets, ...PCM_PPS, ...sliceStart(frameNumberBits(parameterSets))];
  const out = new Uint8Array(start.length + blocks * MACROBLOCK_BYTES - 1);
  out.set(start);
  let at = start.length;
  for (let block = 0; block < blocks; block++) {
    if (block > 0) {
      out.set(PCM_MACROBLOCK, at);
      at += PCM_MACROBLOCK.length;
    }
    const column = block % columns;
    const row = Math.floor(block / columns);
    at = putSamples(out, at, y, column, row, 16);
    at = putSamples(out, at, u, column, row, 8);
    at = putSamples(out, at, v, column, row, 8);
  }
  out[at] = 0x80;
  return out;
}

/** From the start code to the first macroblock's samples. */
function sliceStart(frameBits: number): number[] {
  const bits = [
    golomb(0), // first_mb_in_slice
    golomb(7), // slice_type: all I
    golomb(1), // pic_parameter_set_id
    '0'.repeat(frameBits),
    golomb(2), // idr_pic_id: x264 uses 0 and 1, and neighbouring IDRs must differ.
    '00', // dec_ref_pic_marking
    golomb(0), // slice_qp_delta
    golomb(1), // disable_deblocking_filter_idc
    golomb(25), // mb_type: I_PCM
  ].join('');
  return [0, 0, 0, 1, 0x65, ...bytesOf(bits)];
}

/** Past the picture's edge the last sample repeats, as it does in x264's own copy. */
function putSamples(
  out: Uint8Array,
  start: number,
  { data, width, height }: Plane,
  column: number,
  row: number,
  side: number,
): number {
  let at = start;
  for (let y = row * side; y < (row + 1) * side; y++) {
    const line = Math.min(y, height - 1) * width;
    for (let x = column * side; x < (column + 1) * side; x++)
      out[at++] = data[line + Math.min(x, width - 1)];
  }
  return at;
}
