export const TERMINATOR = 0xff;
/** This limit in bytes stops a read through a wild pointer. */
const MAX_TEXT_LENGTH = 1024;

/** Zest stores printable ASCII minus $20, so that a space is 0. Other bytes stay as they were in the source. */
export function readText(byteAt: (offset: number) => number | undefined): string {
  const bytes: number[] = [];
  for (
    let byte = byteAt(0);
    byte !== undefined && byte !== TERMINATOR && bytes.length < MAX_TEXT_LENGTH;
    byte = byteAt(bytes.length)
  ) {
    bytes.push(byte < 0x5f ? byte + 0x20 : byte);
  }
  return Buffer.from(bytes).toString('utf8');
}
