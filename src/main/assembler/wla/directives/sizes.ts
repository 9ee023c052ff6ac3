/** These tables give the bytes in a value, for the directives that list values and for those that fill with one. */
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
export const FILL_SIZES: Record<string, number> = { ds: 1, dsb: 1, dsw: 2, dsl: 3, dsd: 4 };
