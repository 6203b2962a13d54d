import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import type { Catalog } from '../../../src/model/catalog';
import { launchChromium } from './browsers';
import { catalogOf, ringside, serve, type Server } from './ringside';

export interface RigOptions {
  /** For `simulate`. */
  readonly simulate: string;
  /** Of the stream, if it is not `stage`. */
  readonly name?: string;
  /** For `serve`. */
  readonly serve?: string;
  /** Changes the rig file's text, and may add files to its folder. */
  readonly edit?: (rig: string, folder: string) => string | Promise<string>;
}

/** A simulated rig on the air as stream `stage`, and a Chromium to watch it. */
export interface ServedRig {
  readonly folder: string;
  readonly server: Server;
  readonly browser: Browser;
  readonly catalog: Catalog;
  close(): Promise<void>;
}

export async function serveSimulatedRig(options: RigOptions): Promise<ServedRig> {
  const folder = await mkdtemp(join(tmpdir(), 'ringside-'));
  const rig = join(folder, 'rig.yaml');
  await ringside('simulate', '-o', folder, ...options.simulate.split(' '));
  if (options.edit) await writeFile(rig, await options.edit(await readFile(rig, 'utf8'), folder));
  const server = await serve([rig, ...(options.serve?.split(' ') ?? [])]);
  const browser = await launchChromium();
  const close = async () => {
    await Promise.all([browser.close(), server.stop()]);
    await rm(folder, { recursive: true });
  };
  return {
    folder,
    server,
    browser,
    catalog: await catalogOf(server.origin, options.name ?? 'stage'),
    close,
  };
}
