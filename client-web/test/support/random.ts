/** Park and Miller's generator: numbers between 0 and 1, the same on every run. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
