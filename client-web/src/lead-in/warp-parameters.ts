// The twin of Java's WarpParameters, with Brightness and BlockMap.
import type { Vec2 } from '../model/camera';

const BLOCK_PX = 16;

/** The luma samples of some macroblocks side by side; right and bottom are exclusive. */
export interface Run {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface WarpParameters {
  /** For each plane, what each warped sample becomes. */
  readonly corrections: readonly Uint8Array[];
  /** The blocks that come from the warp; the others come from the plate. */
  readonly warpedRuns: readonly Run[];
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
  return { corrections, warpedRuns: readRuns(bytes.subarray(4), size) };
}

function readRuns(bytes: Uint8Array, [width, height]: Vec2): Run[] {
  const columns = Math.ceil(width / BLOCK_PX);
  const count = columns * Math.ceil(height / BLOCK_PX);
  const runs: Run[] = [];
  let at = 0;
  for (let block = 0, warped = false; block < count; warped = !warped) {
    let run = at < bytes.length ? 0 : count - block;
    for (let scale = 1; at < bytes.length; scale *= 128) {
      run += (bytes[at] & 127) * scale;
      if (bytes[at++] < 128) break;
    }
    if (!(run <= count - block)) throw new Error('A block map is larger than its picture.');
    for (const end = block + run; block < end;) {
      const column = block % columns;
      const row = Math.floor(block / columns);
      const length = Math.min(end - block, columns - column);
      block += length;
      if (!warped) continue;
      runs.push({
        left: column * BLOCK_PX,
        top: row * BLOCK_PX,
        right: Math.min((column + length) * BLOCK_PX, width),
        bottom: Math.min((row + 1) * BLOCK_PX, height),
      });
    }
  }
  return runs;
}
