/** Arithmetic on whole numbers with no bit tricks, for the reference CPUs. It is exact up to 53 bits. */

const POWERS_OF_TWO = Array.from({ length: 54 }, (_, exponent) => 2 ** exponent);

/** The unsigned number of `bits` bits that `value` wraps round to. */
export function wrap(value: number, bits: number): number {
  const limit = POWERS_OF_TWO[bits];
  return value - Math.floor(value / limit) * limit;
}

/** The low `bits` bits of `value` as a two's complement number. */
export function signedValue(value: number, bits: number): number {
  return wrap(value + POWERS_OF_TWO[bits - 1], bits) - POWERS_OF_TWO[bits - 1];
}

export function bitAt(value: number, bit: number): number {
  return wrap(Math.floor(value / POWERS_OF_TWO[bit]), 1);
}
