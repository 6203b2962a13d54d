import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { knownClip } from '../../src/lead-in';

test.each([
  [320, 180, 'colours'],
  [16, 16, 'extremes'],
  [482, 642, 'extremes'],
  [1920, 1080, 'extremes'],
] as const)('FFmpeg decodes the %i×%i clip of %s to its picture, twice', (width, height, card) => {
  const { leadIn, repeat, picture } = knownClip([width, height], card);
  const decoded = execFileSync('ffmpeg', '-v error -xerror -f h264 -i - -f rawvideo -'.split(' '), {
    input: Buffer.concat([leadIn, repeat]),
    maxBuffer: Infinity,
  });
  const planes = [picture.y.data, picture.u.data, picture.v.data];
  expect(decoded.equals(Buffer.concat([...planes, ...planes]))).toBe(true);
});
