// Runs in a worker in Chromium: takes a stream's anchors as the player does, or times lead-ins.
import { AnchorChain } from '../src/decode/anchor-chain';
import { GroupStore, type Instant } from '../src/decode/group-store';
import { H264Decoder } from '../src/decode/h264-decoder';
import { probeBrowser } from '../src/decode/probe';
import { zeroCounters } from '../src/decode/protocol';
import { TrackDecoder } from '../src/decode/track-decoder';
import { LeadInBuilder, leadInAccessUnit, leadInHash } from '../src/lead-in';
import type { Vec2 } from '../src/model/camera';
import { MULTIVIEW, trackIndex, type Catalog, type TrackKind } from '../src/model/catalog';
import type { YuvPicture } from '../src/model/picture';
import type { Dependency, Recipe } from '../src/model/recipe';
import { StreamSocket } from '../src/net/stream-socket';

export interface Anchors {
  readonly catalog: Catalog;
  /** By track. */
  readonly decoded: ReadonlyMap<number, { picture: YuvPicture; parameterSets: Uint8Array }>;
  /** Lead-ins that had the server's hash. Any other ends the run. */
  readonly checked: number;
}

export interface Timing {
  readonly name: string;
  /** For each round: building, hashing, and writing the I_PCM picture. */
  readonly stepsMs: number[][];
}

export type Job = { address: string } | { anchors: Anchors; rounds: number };

function firstInstant(address: string): Promise<{ catalog: Catalog; instant: Instant }> {
  return new Promise((resolve, reject) => {
    let store: GroupStore;
    const socket: StreamSocket = new StreamSocket(address, {
      catalog(catalog) {
        store = new GroupStore(catalog);
        const views = catalog.views.map(({ name }) => name);
        socket.select({ views, rendition: MULTIVIEW, adapt: false, sound: false });
      },
      message({ instants }) {
        const instant = store.add(instants);
        if (!instant) return;
        socket.close();
        resolve({ catalog: store.catalog, instant });
      },
      trouble: ({ cause }) => reject(new Error(cause)),
      finished() {},
      delivery() {},
      ended() {},
    });
  });
}

async function takeAnchors(address: string): Promise<Anchors> {
  const ability = await probeBrowser();
  if ('cause' in ability) throw new Error(ability.cause);
  const { catalog, instant } = await firstInstant(address);
  const makeDecoder = (size: Vec2) => new H264Decoder(size, ability.setup);
  const counters = zeroCounters();
  const chain = new AnchorChain(catalog, makeDecoder, counters);
  const decoded = new Map<number, { picture: YuvPicture; parameterSets: Uint8Array }>();
  for (const [track, [group]] of instant.tracks) {
    const decoder = new TrackDecoder(catalog.tracks[track].size, makeDecoder, chain);
    await decoder.seek(group, 0);
    decoder.close();
    decoded.set(track, { picture: decoder.picture, parameterSets: group.anchor.parameterSets });
  }
  chain.close();
  return { catalog, decoded, checked: counters.leadInsChecked };
}

/** The dearest recipes that a server can send: they warp every block, or every second one. */
function casesOf(catalog: Catalog) {
  const [farthest] = catalog.views.toSorted((a, b) => b.references.length - a.references.length);
  const anchor = (view: string, kind: TrackKind): Dependency => ({ view, kind, group: 0 });
  const [ownDepth, plate] = [anchor(farthest.name, 'depth'), anchor(farthest.name, 'colour')];
  const nearest = (count: number) =>
    farthest.references
      .toReversed()
      .slice(0, count)
      .flatMap((view) => [anchor(view, 'colour'), anchor(view, 'depth')]);
  const [width, height] = farthest.camera.size;
  const everySecond = Array<number>(Math.ceil(width / 16) * Math.ceil(height / 16) - 1).fill(1);
  const one = (
    name: string,
    method: Recipe['method'],
    dependencies: Dependency[],
    runs = [0],
    kind: TrackKind = 'colour',
  ) => ({
    name,
    track: trackIndex(catalog, MULTIVIEW, farthest.name, kind),
    recipe: { method, hash: 0, dependencies, parameters: Uint8Array.of(127, 1, 0, 0, ...runs) },
  });
  return [
    one('one reference', 'warp', [ownDepth, ...nearest(1)]),
    one('two references', 'warp', [ownDepth, ...nearest(2)]),
    one('three references', 'warp', [ownDepth, ...nearest(3)]),
    one('three references over a plate', 'blocks', [plate, ownDepth, ...nearest(3)]),
    one(
      'every second block from the plate',
      'blocks',
      [plate, ownDepth, ...nearest(3)],
      everySecond,
    ),
    one('plate', 'plate', [plate]),
    one('depth', 'warp', nearest(1).slice(1), [0], 'depth'),
  ];
}

function time({ catalog, decoded }: Anchors, rounds: number): Timing[] {
  const decodedOf = (track: number) => {
    const found = decoded.get(track);
    if (!found) throw new Error(`track ${track} did not arrive`);
    return found;
  };
  const anchorOf = ({ view, kind }: Dependency) =>
    decodedOf(trackIndex(catalog, MULTIVIEW, view, kind)).picture;
  const builder = new LeadInBuilder(catalog);
  const cases = casesOf(catalog).map((one) => ({
    ...one,
    buffer: new ArrayBuffer(0),
    stepsMs: [] as number[][],
  }));
  for (let round = 0; round < rounds; round++) {
    for (const one of cases) {
      performance.mark('lead-in starts');
      const start = performance.now();
      const leadIn = builder.build(one.track, one.recipe, anchorOf);
      const built = performance.now();
      one.recipe.hash = leadInHash(leadIn);
      const hashed = performance.now();
      leadInAccessUnit(decodedOf(one.track).parameterSets, leadIn, (bytes) =>
        round === 0 ? (one.buffer = new ArrayBuffer(bytes)) : one.buffer,
      );
      one.stepsMs.push([built - start, hashed - built, performance.now() - hashed]);
      performance.mark(one.name);
    }
  }
  return cases.map(({ name, stepsMs }) => ({ name, stepsMs }));
}

self.onmessage = ({ data: job }: MessageEvent<Job>) => {
  if ('anchors' in job) self.postMessage(time(job.anchors, job.rounds));
  else takeAnchors(job.address).then((anchors) => self.postMessage(anchors), reportError);
};
