import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { PROJECT } from './support/ringside';

const run = promisify(execFile);
const CLIENT = join(PROJECT, 'client-web');

const USE = `
import { RingsidePlayer, type CameraFile } from 'ringside-player';
const player = document.querySelector('ringside-player');
export const camera: CameraFile | null | undefined = player?.camera;
export const frame: number = (await new RingsidePlayer().snapshot()).frame;
// @ts-expect-error: there is no such quality.
if (player) player.quality = 'best';
`;

test('npm pack gives the element alone, with types that check in another project', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await run('npm', ['pack', '--pack-destination', folder], { cwd: CLIENT });
  const [archive] = await readdir(folder);
  const installed = join(folder, 'node_modules/ringside-player');
  await mkdir(installed, { recursive: true });
  const tar = await run('tar', ['xvf', archive, '-C', installed, '--strip-components=1'], {
    cwd: folder,
  });
  expect(tar.stdout).toContain('dist/ringside-player.js');
  expect(tar.stdout).not.toContain('.html');

  await writeFile(join(folder, 'use.mts'), USE);
  const options = '--noEmit --strict --module nodenext --target es2022 --skipDefaultLibCheck';
  const tsc = run(join(CLIENT, 'node_modules/.bin/tsc'), [...options.split(' '), 'use.mts'], {
    cwd: folder,
  });
  expect(await tsc.catch((failure: unknown) => failure)).toMatchObject({ stdout: '' });
});
