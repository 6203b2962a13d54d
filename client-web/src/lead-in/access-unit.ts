// The twin of Java's PcmPictureWriter.
import type { Plane, YuvPicture } from '../model/picture';
import { bytesOf, golomb } from './bits';
import { frameNumberBits } from './sps';
import { planesOf, wordsOf } from './planes';

/** PPS 1 on SPS 0: CAVLC, all defaults, and slices may turn deblocking off. */
const PCM_PPS = [0, 0, 0, 1, 0x68, 0x53, 0x8f, 0x20];
/** mb_type 25 and the bits that align it, for every macroblock but the first. */
const PCM_MACROBLOCK = 0x0d00;
const MACROBLOCK_BYTES = 2 + 384;

/** The lead-in as an IDR of uncompressed macroblocks, with all parameter sets that its group needs. */
export function leadInAccessUnit(
  parameterSets: Uint8Array,
  picture: YuvPicture,
  allocate = (bytes: number) => new ArrayBuffer(bytes),
): Uint8Array {
  const columns = Math.ceil(picture.y.width / 16);
  const blocks = columns * Math.ceil(picture.y.height / 16);
  const start = [...parameterSets, ...PCM_PPS, ...sliceStart(frameNumberBits(parameterSets))];
  const unit = new Uint8Array(allocate(start.length + blocks * MACROBLOCK_BYTES - 1));
  const out = wordsOf(unit);
  unit.set(start);
  for (let block = 1; block < blocks; block++) {
    out.setUint16(start.length + block * MACROBLOCK_BYTES - 2, PCM_MACROBLOCK);
  }
  let first = start.length;
  for (const plane of planesOf(picture)) {
    const side = plane === picture.y ? 16 : 8;
    const samples = wordsOf(plane.data);
    for (let y = 0; y < (blocks / columns) * side; y++) {
      const at = first + Math.floor(y / side) * columns * MACROBLOCK_BYTES + (y % side) * side;
      putRow(out, at, plane, samples, y, side);
    }
    first += side * side;
  }
  unit[unit.length - 1] = 0x80;
  return unit;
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

/** Deals a row out to its macroblocks. Past the edge the last sample repeats, as in x264's copy. */
function putRow(
  out: DataView,
  start: number,
  { width, height }: Plane,
  samples: DataView,
  y: number,
  side: number,
): void {
  const line = Math.min(y, height - 1) * width;
  let at = start;
  let left = 0;
  for (; left + side <= width; left += side, at += MACROBLOCK_BYTES) {
    for (let x = 0; x < side; x += 4)
      out.setInt32(at + x, samples.getInt32(line + left + x, true), true);
  }
  for (let x = 0; left < width && x < side; x++) {
    out.setUint8(at + x, samples.getUint8(line + Math.min(left + x, width - 1)));
  }
}
