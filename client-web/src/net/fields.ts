/** Bytes or JSON that do not follow the wire format. */
export class FormatError extends Error {}

const UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Reads the fields that records are made of. Each length is checked before it is used. */
export class FieldReader {
  private offset = 0;

  constructor(private readonly data: Uint8Array) {}

  get atEnd(): boolean {
    return this.offset === this.data.length;
  }

  byte(): number {
    return this.take(1)[0];
  }

  uint(): number {
    let value = 0;
    // Shifts would wrap at 32 bits.
    for (let weight = 1; weight < 2 ** 56; weight *= 128) {
      const next = this.byte();
      value += (next & 127) * weight;
      if (next < 128 && Number.isSafeInteger(value)) return value;
    }
    throw new FormatError('a number is too large');
  }

  bigEndian32(): number {
    return this.take(4).reduce((value, byte) => value * 256 + byte, 0);
  }

  bytes(): Uint8Array {
    return this.take(this.uint());
  }

  text(): string {
    return UTF8.decode(this.bytes());
  }

  rest(): Uint8Array {
    return this.take(this.data.length - this.offset);
  }

  private take(count: number): Uint8Array {
    if (count > this.data.length - this.offset) throw new FormatError('a record is cut short');
    this.offset += count;
    return this.data.subarray(this.offset - count, this.offset);
  }
}
