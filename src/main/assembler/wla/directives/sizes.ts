/** The words for one value, and for a run of values, with the bytes of each value. */
export const VALUE_SIZES: Record<string, number> = {
  db: 1,
  byt: 1,
  byte: 1,
  dw: 2,
  word: 2,
  addr: 2,
  dl: 3,
  long: 3,
  faraddr: 3,
  dd: 4,
};
export const RUN_SIZES: Record<string, number> = { ds: 1, dsb: 1, dsw: 2, dsl: 3, dsd: 4 };
