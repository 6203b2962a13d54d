// H.264 headers, written as strings of 0 and 1.

/** Unsigned Exp-Golomb. */
export function golomb(value: number): string {
  const digits = (value + 1).toString(2);
  return '0'.repeat(digits.length - 1) + digits;
}

export function fixed(value: number, bits: number): string {
  return value.toString(2).padStart(bits, '0');
}

/** The last byte is filled up with zeros. */
export function bytesOf(bits: string): number[] {
  return (bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
}

/** With its start code, stop bit and emulation prevention. */
export function nalUnit(header: number, fields: readonly string[]): number[] {
  const unit = [0, 0, 0, 1, header];
  for (const byte of bytesOf(`${fields.join('')}1`)) {
    if (byte <= 3 && unit.at(-1) === 0 && unit.at(-2) === 0) unit.push(3);
    unit.push(byte);
  }
  return unit;
}
