import type { Catalog } from '../model/catalog';
import type { DecoderMaker } from './anchor-chain';
import { BufferPool } from './buffer-pool';
import { H264Decoder } from './h264-decoder';
import { probeBrowser, takesLeadIns, type Ability } from './probe';
import { buffersOf, zeroCounters, type DecodedInstant, type FromWorker } from './protocol';

/** The one on the screen, and three that wait their turn. */
const MAX_INSTANTS_OUT = 4;

/** What the live stream and a replay share: this browser's decoders, and the way to the page. */
export class Outlet {
  readonly counters = zeroCounters();
  readonly pool = new BufferPool();
  /** Absent until the browser has been probed. */
  ability?: Ability;
  /** The page's count of its leaps in time, which marks each instant as of the latest or not. */
  leap = 0;
  private probedSize = '';
  private instantsOut = 0;

  constructor(
    readonly post: (message: FromWorker, transfer?: ArrayBuffer[]) => void,
    private readonly abilityChanged: () => void,
  ) {
    void probeBrowser().then((found) => {
      if ('cause' in found) post({ type: 'trouble', trouble: found });
      else this.ability = found;
      abilityChanged();
    });
  }

  get hasRoom(): boolean {
    return this.instantsOut < MAX_INSTANTS_OUT;
  }

  readonly makeDecoder: DecoderMaker = (size) => {
    if (!this.ability) throw new Error('the browser has not been probed yet');
    return new H264Decoder(size, this.ability.setup);
  };

  /** This runs while the first pictures travel, so that they do not wait for it. */
  checkLeadIns({ views }: Catalog): void {
    const { size } = views[0].camera;
    if (!this.ability?.isExact || size.join() === this.probedSize) return;
    this.probedSize = size.join();
    void takesLeadIns(size, this.ability.setup).then((takes) => takes || this.leaveMultiview());
  }

  /** The `multiview` rendition does not decode here after all. */
  leaveMultiview(): void {
    if (!this.ability?.isExact) return;
    this.ability = { ...this.ability, isExact: false };
    this.abilityChanged();
  }

  deliver(instant: DecodedInstant): void {
    this.instantsOut++;
    this.post({ type: 'counters', counters: this.counters });
    this.post({ type: 'instant', instant, leap: this.leap }, buffersOf(instant));
  }

  release(buffers: readonly ArrayBuffer[]): void {
    this.instantsOut--;
    this.pool.giveBack(buffers);
  }
}
