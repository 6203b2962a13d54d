import { spawn, type ChildProcess } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { psnr } from './support/pictures';
import { ringside, serve } from './support/ringside';
import { serveSimulatedRig, type ServedRig } from './support/simulated-rig';
import { Watcher } from './support/watcher';

const CAMERAS = ['cam0', 'cam1', 'cam2'];

let rig: ServedRig;
const addresses = new Map<string, string>();
const feeds = new Map<string, ChildProcess>();

function switchOn(camera: string, folder: string): void {
  const input = ['-re', '-stream_loop', '-1', '-i', join(folder, `${camera}.y4m`)];
  const coding = '-c:v libx264 -preset ultrafast -tune zerolatency -g 10 -f mpegts'.split(' ');
  const args = ['-v', 'quiet', ...input, ...coding, addresses.get(camera) ?? ''];
  feeds.set(camera, spawn('ffmpeg', args, { stdio: 'ignore' }));
}

beforeAll(async () => {
  const sockets = CAMERAS.map(() => createSocket('udp4').bind(0, '127.0.0.1'));
  await Promise.all(sockets.map((socket) => once(socket, 'listening')));
  sockets.forEach((socket, at) =>
    addresses.set(CAMERAS[at], `udp://127.0.0.1:${socket.address().port}`),
  );
  for (const socket of sockets) socket.close();
  rig = await serveSimulatedRig({
    simulate: '--cameras 3 --size 192x108 --frames 10 --no-depth',
    async edit(text, folder) {
      await writeFile(join(folder, 'files.yaml'), text);
      for (const camera of CAMERAS) switchOn(camera, folder);
      return text.replace(/(cam\d)\.y4m/g, (_, camera: string) => addresses.get(camera) ?? '');
    },
  });
});

afterAll(async () => {
  for (const feed of feeds.values()) feed.kill('SIGKILL');
  await rig.close();
});

test('a viewer keeps the viewpoint when its camera goes down, comes back and is resized', async () => {
  const watcher = await Watcher.open(rig.browser);
  await watcher.watch(rig.server.origin, 'stage', '#at=0');
  const views = async () => (await watcher.stats()).views;
  await expect.poll(views).toEqual(['cam0']);
  const [camera, before] = [await watcher.camera(), await watcher.screen()];

  feeds.get('cam0')?.kill('SIGKILL');
  await watcher.page.getByRole('button', { name: 'Camera 1: cam0 (down)' }).waitFor();
  await expect.poll(views).toEqual(['cam1']);
  await watcher.untilMoreFrames(5);
  expect(await watcher.camera()).toEqual(camera);
  expect(psnr(before.data, (await watcher.screen()).data)).toBeGreaterThan(19);

  switchOn('cam0', rig.folder);
  await expect.poll(views).toEqual(['cam0']);
  const file = join(rig.folder, 'rig.yaml');
  await writeFile(file, `size: [128, 72]\n${await readFile(file, 'utf8')}`);
  await expect.poll(() => watcher.read('videoWidth')).toBe(128);
  await watcher.untilMoreFrames(5);
  await watcher.untilAt(camera);
  expect(await watcher.stats()).toMatchObject({ decodeErrors: 0, leadInMismatches: 0 });
});

test('a stream whose footage is lost ends, and says so', async () => {
  const folder = join(rig.folder, 'doomed');
  await ringside(
    'simulate',
    '-o',
    folder,
    ...'--scene bare --cameras 2 --size 64x36 --frames 60'.split(' '),
  );
  // The other stream keeps the server running.
  const server = await serve([join(folder, 'rig.yaml'), join(rig.folder, 'files.yaml')]);
  onTestFinished(() => server.stop());
  const watcher = await Watcher.open(rig.browser);
  await watcher.watch(server.origin, 'bare');
  await writeFile(join(folder, 'cam0.y4m'), '');
  await watcher.untilState('ended');
  expect(await watcher.page.getByRole('status').textContent()).toContain('has ended');
  expect(await watcher.read('error')).toBeNull();
  await expect(watcher.snapshot()).rejects.toThrow('has ended');
});
