import { resolve } from 'node:path';
import { build, type Rolldown } from 'vite';
import { PROJECT } from './ringside';

/** A module of `client-web` with all that it imports, as one script for a page or a worker. */
export async function bundle(module: string): Promise<Rolldown.OutputChunk> {
  const entry = resolve(PROJECT, 'client-web', module);
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, lib: { entry, formats: ['iife'], name: 'unused' } },
  })) as Rolldown.RolldownOutput[];
  return output[0];
}
