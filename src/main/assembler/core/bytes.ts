/** Returns the number of bytes from `address` up to the next multiple of `alignment`. */
export function paddingTo(address: number, alignment: number): number {
  return (alignment - (address % alignment)) % alignment;
}

/** Returns a character map that leaves each character as it is. */
export function identityCharset(): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, code) => code);
}
