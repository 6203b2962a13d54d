import type { YuvPicture } from '../model/picture';
import { planesOf } from './warped';

const CRC_OF_BYTE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** CRC-32 of the Y, U and V planes, unsigned. */
export function leadInHash(leadIn: YuvPicture): number {
  return ~planesOf(leadIn).reduce((crc, { data }) => continueCrc(crc, data), -1) >>> 0;
}

function continueCrc(start: number, data: Uint8Array): number {
  let crc = start;
  for (let at = 0, end = data.length; at < end; at++)
    crc = CRC_OF_BYTE[(crc ^ data[at]) & 255] ^ (crc >>> 8);
  return crc;
}
