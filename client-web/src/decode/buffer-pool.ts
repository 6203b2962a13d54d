/** More than the instants in flight can hold; buffers of an earlier size fall out. */
const MAX_SPARE = 48;

/** Keeps picture buffers that have been handed back, to give them out again. */
export class BufferPool {
  private spare: ArrayBuffer[] = [];

  take(bytes: number): ArrayBuffer {
    const index = this.spare.findLastIndex((buffer) => buffer.byteLength === bytes);
    return index < 0 ? new ArrayBuffer(bytes) : this.spare.splice(index, 1)[0];
  }

  giveBack(buffers: readonly ArrayBuffer[]): void {
    this.spare = [...this.spare, ...buffers].slice(-MAX_SPARE);
  }
}
