import { BufferPool } from './buffer-pool';
import type { Anchor } from './group-store';

export type Allocate = (bytes: number) => ArrayBuffer;

/** What has been made from anchors, in buffers that are used again once it is forgotten. */
export class AnchorCache<T> {
  private readonly made = new Map<Anchor, { result: Promise<T>; buffers: ArrayBuffer[] }>();
  private readonly pool = new BufferPool();
  private making = 0;

  get isBusy(): boolean {
    return this.making > 0;
  }

  /** A failure is forgotten, or one mishap with a plate would spoil every group that uses it. */
  once(anchor: Anchor, make: (allocate: Allocate) => Promise<T>): Promise<T> {
    const known = this.made.get(anchor);
    if (known) return known.result;
    const buffers: ArrayBuffer[] = [];
    const result = make((bytes) => {
      const buffer = this.pool.take(bytes);
      buffers.push(buffer);
      return buffer;
    });
    this.made.set(anchor, { result, buffers });
    this.making++;
    void result.catch(() => this.made.delete(anchor)).finally(() => this.making--);
    return result;
  }

  keepOnly(isKept: (anchor: Anchor) => boolean): void {
    for (const [anchor, { buffers }] of this.made) {
      if (isKept(anchor)) continue;
      this.made.delete(anchor);
      this.pool.giveBack(buffers);
    }
  }
}
