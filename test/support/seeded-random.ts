import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Random numbers for property tests, the same on every run. */
export function seededRandom(seed: number) {
  const generator = xoroshiro128plus(seed);
  /** An unsigned number of up to 32 bits. */
  const bits = (count: number): number => generator.next() >>> (32 - count);
  const below = (limit: number): number => bits(30) % limit;
  const pick = <T>(choices: readonly T[]): T => choices[below(choices.length)];
  /** Like `bits`, but half of the values lie next to zero, the sign bit or the carry out of a nibble, byte or word. */
  const edgy = (count: number): number => {
    if (bits(1)) return bits(count);
    const edge = 2 ** pick([0, 4, 7, 8, 12, 15, 16, count - 1, count - 1, count]);
    return (((bits(2) ? edge : -edge) + below(3) - 1) << (32 - count)) >>> (32 - count);
  };
  return { bits, below, pick, edgy };
}
