import type { YuvPicture } from '../model/picture';
import { planesOf, wordsOf } from './planes';

/** Eight tables of 256: what a byte adds to the CRC when 0 to 7 more bytes follow it. */
const CRC = new Int32Array(8 * 256);
for (let at = 0; at < CRC.length; at++) {
  let crc = at < 256 ? at : CRC[at - 256];
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  CRC[at] = crc;
}

/** CRC-32 of the Y, U and V planes, unsigned. */
export function leadInHash(leadIn: YuvPicture): number {
  return ~planesOf(leadIn).reduce((crc, { data }) => continueCrc(crc, data), -1) >>> 0;
}

function continueCrc(start: number, data: Uint8Array): number {
  const words = wordsOf(data);
  const table = CRC;
  const odd = data.length & 7;
  let crc = start;
  for (let at = 0; at < odd; at++) crc = table[(crc ^ data[at]) & 255] ^ (crc >>> 8);
  for (let at = odd, end = data.length; at < end; at += 8) {
    const first = crc ^ words.getInt32(at, true);
    const second = words.getInt32(at + 4, true);
    crc =
      table[0x300 + (second & 255)] ^
      table[0x200 + ((second >> 8) & 255)] ^
      table[0x100 + ((second >> 16) & 255)] ^
      table[second >>> 24] ^
      table[0x700 + (first & 255)] ^
      table[0x600 + ((first >> 8) & 255)] ^
      table[0x500 + ((first >> 16) & 255)] ^
      table[0x400 + (first >>> 24)];
  }
  return crc;
}
