import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { leadInClip, ordinaryClip } from '../../src/lead-in';

test.each([ordinaryClip(), leadInClip([16, 16]), leadInClip([482, 642]), leadInClip([1920, 1080])])(
  'FFmpeg decodes the clip of size $size to its picture, twice',
  ({ key, repeat, picture }) => {
    const args = '-v error -xerror -f h264 -i - -f rawvideo -'.split(' ');
    const input = Buffer.concat([key, repeat]);
    const decoded = execFileSync('ffmpeg', args, { input, maxBuffer: Infinity });
    const planes = [picture.y.data, picture.u.data, picture.v.data];
    expect(decoded.equals(Buffer.concat([...planes, ...planes]))).toBe(true);
  },
);
