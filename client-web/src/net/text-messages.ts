import { checkedCamera } from '../model/camera-check';
import type { Catalog } from '../model/catalog';
import type { Span } from '../model/span';
import type { Outage, Trouble } from '../model/trouble';
import { FormatError } from './fields';

const FORMAT_VERSION = 1;

export interface Selection {
  /** The most wanted first. */
  readonly views: readonly string[];
  readonly rendition: string;
  /** Lets the server send less where the network carries less. */
  readonly adapt: boolean;
  readonly sound: boolean;
}

export interface Recorded {
  readonly type: 'recorded';
  readonly span?: Span;
  /** Differs from one recording to another. */
  readonly take?: string;
}

export type TextMessage =
  | Recorded
  | { type: 'group'; group: number; views: readonly string[] }
  | { type: 'fetched'; busy: boolean }
  | { type: 'catalog'; catalog: Catalog }
  | { type: 'delivery'; views: readonly string[] }
  | { type: 'acks'; every: number }
  | { type: 'turned-away'; trouble: Trouble }
  | { type: 'end' };

export function causeOfStatus(status: number | undefined): Outage | undefined {
  if (status === 401 || status === 403) return 'refused';
  return status === 429 || status === 503 ? 'full' : undefined;
}

/** Nothing for a type that this player does not know. The server's complaint is thrown. */
export function readText(text: string): TextMessage | undefined {
  const { type, message, status, catalog, views, every, ...replay } = JSON.parse(text) as {
    type?: string;
    message?: string;
    catalog?: Catalog;
    views?: string[];
    status?: number;
    every?: number;
  } & Partial<Span & { take: string; group: number; busy: boolean }>;
  const cause = type === 'error' && causeOfStatus(status);
  if (cause) return { type: 'turned-away', trouble: { cause, detail: message } };
  if (type === 'acks') return { type, every: every ?? 1 };
  if (type === 'error') throw new FormatError(message);
  if (type === 'catalog') return { type, catalog: checkedCatalog(catalog) };
  if (type === 'delivery') return { type, views: views ?? [] };
  const { first, last, live = true, take, group = 0, busy = false } = replay;
  if (type === 'group') return { type, group, views: views ?? [] };
  if (type === 'fetched') return { type, busy };
  if (type === 'recorded') {
    const isEmpty = first === undefined || last === undefined;
    return { type, take, span: isEmpty ? undefined : { first, last, live, growing: false } };
  }
  return type === 'end' ? { type } : undefined;
}

/** The server's JSON as a catalog, or a {@link FormatError}. */
export function checkedCatalog(catalog: Catalog | undefined): Catalog {
  if (catalog?.version !== FORMAT_VERSION) {
    throw new FormatError(
      `the stream has format version ${catalog?.version ?? 'none'}, and this player reads version ${FORMAT_VERSION}`,
    );
  }
  const [near, far] = catalog.depthRange;
  if (!(catalog.views.length > 0 && catalog.tracks.length > 0 && near > 0 && far > near)) {
    throw new FormatError('the catalog lacks views, tracks or a depth range');
  }
  const projection = catalog.layout === 'spherical' ? 'equirectangular' : 'pinhole';
  for (const { camera } of [...catalog.views, ...(catalog.down ?? [])]) {
    checkedCamera(camera, projection);
  }
  const tracks = catalog.tracks.filter(({ kind }) => (kind as string) !== 'sound');
  return tracks.length < catalog.tracks.length ? { ...catalog, tracks, hasSound: true } : catalog;
}
