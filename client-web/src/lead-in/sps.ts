/** Profiles whose SPS states its chroma format and bit depths. */
const FIRST_HIGH_PROFILE = 100;

/** The length of `frame_num`, from parameter sets that start with the SPS. */
export function frameNumberBits(parameterSets: Uint8Array): number {
  const profile = parameterSets[5];
  let position = 8 * 8; // Past the start code, NAL header, profile, constraints and level.
  const bit = (): number => {
    if (position >= 8 * parameterSets.length)
      throw new Error('A group header has no readable SPS.');
    return (parameterSets[position >> 3] >> (7 - (position++ & 7))) & 1;
  };
  const golomb = (): number => {
    let zeros = 0;
    while (bit() === 0) zeros++;
    let value = 1;
    for (; zeros > 0; zeros--) value = 2 * value + bit();
    return value - 1;
  };
  golomb(); // seq_parameter_set_id
  if (profile >= FIRST_HIGH_PROFILE) {
    const unsupported = golomb() !== 1 || golomb() !== 0 || golomb() !== 0 || bit() || bit();
    if (unsupported) throw new Error('A lead-in needs 8-bit 4:2:0 with flat scaling.');
  }
  return Math.min(golomb() + 4, 16);
}
