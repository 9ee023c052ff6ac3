export const TERMINATOR = 0xff;
/** Keeps a wild pointer from reading for ever. */
const MAX_TEXT_LENGTH = 1024;

/** Zest stores printable ASCII counted from the space; other bytes stay as they were in the source. */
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
