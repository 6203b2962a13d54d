// The twin of Java's WarpParameters, with Brightness and BlockMap.
import type { Vec2 } from '../model/camera';

const BLOCK_PX = 16;

/** A macroblock's luma samples; right and bottom are exclusive. */
export interface Block {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface WarpParameters {
  /** For each plane, what each warped sample becomes. */
  readonly corrections: readonly Uint8Array[];
  /** The blocks that come from the warp; the others come from the plate. */
  readonly warpedBlocks: readonly Block[];
}

export function readWarpParameters(bytes: Uint8Array, size: Vec2): WarpParameters {
  if (bytes.length < 4) throw new Error('A lead-in’s parameters are cut short.');
  const offset = (plane: number) => (bytes[1 + plane] << 24) >> 24;
  const corrections = [0, 1, 2].map((plane) =>
    Uint8Array.from({ length: 256 }, (_, sample) => {
      const scaled = plane === 0 ? (((sample - 128) * bytes[0] + 64) >> 7) + 128 : sample;
      return Math.min(Math.max(scaled + offset(plane), 1), 255);
    }),
  );
  return { corrections, warpedBlocks: readRuns(bytes.subarray(4), size) };
}

function readRuns(bytes: Uint8Array, [width, height]: Vec2): Block[] {
  const columns = Math.ceil(width / BLOCK_PX);
  const count = columns * Math.ceil(height / BLOCK_PX);
  const blocks: Block[] = [];
  let at = 0;
  for (let block = 0, warped = false; block < count; warped = !warped) {
    let run = at < bytes.length ? 0 : count - block;
    for (let scale = 1; at < bytes.length; scale *= 128) {
      run += (bytes[at] & 127) * scale;
      if (bytes[at++] < 128) break;
    }
    if (!(run <= count - block)) throw new Error('A block map is larger than its picture.');
    for (const end = block + run; block < end; block++) {
      if (!warped) continue;
      const left = (block % columns) * BLOCK_PX;
      const top = Math.floor(block / columns) * BLOCK_PX;
      blocks.push({
        left,
        top,
        right: Math.min(left + BLOCK_PX, width),
        bottom: Math.min(top + BLOCK_PX, height),
      });
    }
  }
  return blocks;
}
