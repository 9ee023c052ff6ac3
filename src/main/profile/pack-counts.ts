/** Whole numbers that are kept for long, in the narrower of two arrays that holds them all. */
export type PackedCounts = Uint32Array | Float64Array;

export function packCounts(counts: readonly number[]): PackedCounts {
  return counts.every((count) => count < 2 ** 32) ? new Uint32Array(counts) : new Float64Array(counts);
}
