import type { Catalog } from '../model/catalog';
import { messageOf, type Trouble } from '../model/trouble';
import { statusAddress } from './addresses';
import { causeOfStatus, checkedCatalog } from './text-messages';

/** What `/api/streams/NAME` says. */
export interface StreamStatus {
  readonly catalog?: Catalog | null;
  /** Of the latest instant. */
  readonly frame?: number;
  readonly ended?: boolean;
  /** False for a finished recording. */
  readonly live?: boolean;
  readonly recorded?: { readonly first: number; readonly last: number };
}

const TIMEOUT_MS = 5000;

/** A proxy in front may answer too, but not with the server's JSON. */
async function troubleOf(answer: Response): Promise<Trouble> {
  if (answer.status === 404) return { cause: 'unknown-stream' };
  const { error } = (await answer.json().catch(() => ({}))) as { error?: string };
  const cause = typeof error === 'string' ? causeOfStatus(answer.status) : undefined;
  return cause ? { cause, detail: error } : { cause: 'offline' };
}

export async function fetchStatus(socket: string): Promise<StreamStatus | Trouble> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const answer = await fetch(statusAddress(socket), { signal }).catch(() => undefined);
  if (!answer?.ok) return answer ? troubleOf(answer) : { cause: 'offline' };
  try {
    const { catalog, ...rest } = (await answer.json()) as StreamStatus;
    return { ...rest, catalog: catalog && checkedCatalog(catalog) };
  } catch (error) {
    return { cause: 'unreadable', detail: messageOf(error) };
  }
}
