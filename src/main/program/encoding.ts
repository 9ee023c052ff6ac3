import { isAscii, isUtf8 } from 'node:buffer';

/**
 * Assemblers copy the bytes of a string into the ROM whatever they mean, so source is parsed as byte text: one
 * character for each byte. The second byte of a Shift-JIS character can look like `\` or `{`; it is moved up by
 * this much, out of the syntax's way, and only its low byte is ever emitted.
 */
const TRAIL_BYTE_SHIFT = 0x100;

export interface DecodedSource {
  /** The parser reads this, which is byte text with `\n` line ends. */
  bytes: string;
  /** People read this, which is decoded and has the same lines. */
  text: string;
}

const DOS_END_OF_FILE = 0x1a;
const BINARY_SAMPLE_BYTES = 0x10000;
/** About a tenth of random bytes are control characters, and more of a ROM's. */
const MAX_CONTROL_SHARE = 0.03;
const NON_ASCII = /[\x80-\uffff]/;

export function decodeSource(file: Uint8Array): DecodedSource {
  let buffer = asUtf8IfUtf16(Buffer.from(file.buffer, file.byteOffset, file.byteLength));
  if (buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf) buffer = buffer.subarray(3);
  if (buffer.at(-1) === DOS_END_OF_FILE) buffer = buffer.subarray(0, -1);
  const bytes = withUnixLineEnds(buffer.toString('latin1'));
  if (isAscii(buffer)) return { bytes, text: bytes };
  if (isUtf8(buffer)) return { bytes, text: withUnixLineEnds(buffer.toString('utf8')) };
  const japanese = asShiftJis(buffer);
  if (japanese === null)
    return { bytes, text: withUnixLineEnds(new TextDecoder('windows-1252').decode(buffer)) };
  return {
    bytes: bytes.replace(/[\x81-\x9f\xe0-\xfc][^\n]/g, shiftTrailByte),
    text: withUnixLineEnds(japanese),
  };
}

/**
 * Decodes text that is not source, and may be too short to guess Shift-JIS from. It is UTF-16 if it has that
 * byte-order mark, else UTF-8 if that is valid, else Windows-1252. Line ends become `\n`.
 */
export function decodeText(bytes: Uint8Array): string {
  const mark = bytes[0] * 256 + bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder(encoding === 'utf-8' ? 'windows-1252' : encoding).decode(bytes);
  }
  return withUnixLineEnds(text);
}

/** A source may have a stray control character, or be padded with zeros, so one of those does not make it binary. */
export function isBinary(file: Uint8Array): boolean {
  const start = asUtf8IfUtf16(Buffer.from(file.subarray(0, BINARY_SAMPLE_BYTES)));
  const end = start.findLastIndex((byte) => byte !== 0 && byte !== DOS_END_OF_FILE) + 1;
  if (end === 0) return start.includes(0);
  const sample = start.subarray(0, end);
  const controls = sample.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20));
  return sample.includes(0) && controls.length > end * MAX_CONTROL_SHARE;
}

/** Decodes byte text for people to read. Text that is already decoded is returned as it is. */
export function displayText(bytes: string): string {
  if (!NON_ASCII.test(bytes) || /[\u0200-\uffff]/.test(bytes)) return bytes;
  const buffer = Buffer.from(bytes, 'latin1');
  if (isUtf8(buffer)) return buffer.toString('utf8');
  return asShiftJis(buffer) ?? new TextDecoder('windows-1252').decode(buffer);
}

/** Converts a string from outside the source, such as a command-line argument, to byte text. */
export function byteText(text: string): string {
  return NON_ASCII.test(text) ? Buffer.from(text, 'utf8').toString('latin1') : text;
}

function withUnixLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function shiftTrailByte(pair: string): string {
  const trail = pair.charCodeAt(1);
  return trail < 0x80 ? pair[0] + String.fromCharCode(trail + TRAIL_BYTE_SHIFT) : pair;
}

/** Without a byte-order mark, UTF-16 shows in the zero half of its first two characters. */
function asUtf8IfUtf16(file: Buffer): Buffer {
  const [first, second, third, fourth] = file;
  const little =
    (first === 0xff && second === 0xfe) || (first > 0 && second === 0 && third > 0 && fourth === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second > 0 && third === 0 && fourth > 0);
  if (!little && !big) return file;
  return Buffer.from(new TextDecoder(little ? 'utf-16le' : 'utf-16be').decode(file), 'utf8');
}

/**
 * An accented Windows-1252 letter and the letter after it often make a valid Shift-JIS kanji, so validity is not
 * enough: Japanese has kana, or two-byte characters that do not sit inside Latin words.
 */
function asShiftJis(buffer: Buffer): string | null {
  let text: string;
  try {
    text = new TextDecoder('shift_jis', { fatal: true }).decode(buffer);
  } catch {
    return null;
  }
  return /[\u3041-\u30ff]|(?<![A-Za-z])[\u3000-\u9fff\uff01-\uff5e]+(?![a-z])/.test(text) ? text : null;
}
