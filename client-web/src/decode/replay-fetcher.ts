import { MULTIVIEW } from '../model/catalog';
import type { Span } from '../model/span';
import type { Fetch, ReplaySocket } from '../net/replay-socket';
import type { ReplayGroup, ReplayStore } from './replay-store';

export interface Want {
  readonly frame: number;
  readonly views: readonly string[];
  /** Of the recording, to have in hand; 0 while it stands still. */
  readonly aheadSeconds: number;
  /** Whether the viewer has stayed at this frame for a while. */
  readonly isResting: boolean;
}

const RETRY_MS = 250;
/** Short groups are fetched together, or round trips would set the pace. */
const FETCHED_SECONDS = 0.5;
const MOST_GROUPS = 32;
/** A group that is still being recorded is fetched only when it is this nearly due. */
const URGENT_SECONDS = 0.3;
/** A frozen instant gathers this many views, so that flying around it waits for nothing. */
const MOST_GATHERED = 16;
const GATHERED_AT_ONCE = 2;

/** Fetches what a replay lacks, the most pressing first. */
export class ReplayFetcher {
  /** Since when the recording has had nothing from a frame on. */
  dry?: { frame: number; sinceMs: number };
  private notBeforeMs = 0;

  constructor(
    private readonly socket: ReplaySocket,
    private readonly arrived: (parcels: Parameters<ReplayStore['add']>[0]) => void,
  ) {}

  advance(store: ReplayStore, want: Want, span: Span): void {
    const { catalog, isFree } = this.socket;
    if (!catalog || !isFree || Date.now() < this.notBeforeMs) return;
    store.forgetFarFrom(want.frame);
    const lack = lackOf(store, want, span, catalog.fps, catalog.groupLength);
    if (!lack || (!span.live && lack.frame >= (this.dry?.frame ?? Infinity))) return;
    const groups = Math.ceil((FETCHED_SECONDS * catalog.fps) / catalog.groupLength);
    void this.fetch(store, span, {
      ...lack,
      groups: want.aheadSeconds > 0 ? Math.min(MOST_GROUPS, groups) : 1,
      rendition: store.rendition,
      held: store.heldNear(lack.frame),
    });
  }

  private async fetch(store: ReplayStore, span: Span, request: Fetch): Promise<void> {
    const { frame } = request;
    const parcels = await this.socket.fetch(request);
    if (!parcels || (parcels.length === 0 && span.live)) this.notBeforeMs = Date.now() + RETRY_MS;
    if (!parcels) return;
    if (parcels.length === 0 && this.dry?.frame !== frame) {
      this.dry = { frame, sinceMs: Date.now() };
    } else if (parcels.length > 0 && span.live) {
      this.dry = undefined;
    }
    store.add(parcels, frame);
    this.arrived(parcels);
  }
}

function lackOf(
  store: ReplayStore,
  { frame, views, aheadSeconds, isResting }: Want,
  span: Span,
  fps: number,
  groupLength: number,
): Pick<Fetch, 'frame' | 'views'> | undefined {
  let group: ReplayGroup | undefined;
  for (let next = frame; next <= frame + aheadSeconds * fps; next = group.last + 1) {
    group = store.groupAt(next);
    if (!group) {
      const isGrowing = span.live && next > span.last - groupLength;
      return isGrowing && next > frame + URGENT_SECONDS * fps ? undefined : { frame: next, views };
    }
    const lacking = lackingIn(group, views);
    if (lacking.length > 0) return { frame: next, views: lacking };
  }
  // Other renditions are transcoded, which is not done on a guess.
  if (!group || !isResting || store.rendition !== MULTIVIEW) return undefined;
  const names = group.catalog.views.map(({ name }) => name);
  const away = (name: string) => Math.abs(names.indexOf(name) - names.indexOf(views[0]));
  const nearest = names.toSorted((a, b) => away(a) - away(b)).slice(0, MOST_GATHERED);
  const lacking = lackingIn(group, nearest).slice(0, GATHERED_AT_ONCE);
  return lacking.length > 0 ? { frame, views: lacking } : undefined;
}

/** Those of the views that a group could have, as their cameras were up. */
export function upIn({ catalog }: ReplayGroup, views: readonly string[]): string[] {
  return views.filter((view) => catalog.views.some(({ name }) => name === view));
}

function lackingIn(group: ReplayGroup, views: readonly string[]): string[] {
  return upIn(group, views).filter((view) => !group.views.has(view));
}
