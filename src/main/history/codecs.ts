import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';

/**
 * These names are stored in the database, so they must not change. `delta32` is Brotli over the differences between
 * successive 32-bit words.
 */
export type Codec = 'brotli' | 'delta32';

/** Saving is part of every run, so speed counts for more than size. */
const BROTLI = { chunkSize: 2 ** 16, params: { [constants.BROTLI_PARAM_QUALITY]: 1 } };

function wordsOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(new Uint8Array(bytes).buffer);
}

export function compress(bytes: Uint8Array, codec: Codec): Uint8Array {
  if (codec === 'brotli') return brotliCompressSync(bytes, BROTLI);
  // A source map's columns mostly count upwards, which Brotli alone makes little of.
  const words = wordsOf(bytes);
  for (let index = words.length - 1; index > 0; index--) words[index] -= words[index - 1];
  return brotliCompressSync(words, BROTLI);
}

export function decompress(data: Uint8Array, codec: Codec): Uint8Array {
  const bytes = brotliDecompressSync(data, BROTLI);
  if (codec === 'brotli') return bytes;
  const words = wordsOf(bytes);
  for (let index = 1; index < words.length; index++) words[index] += words[index - 1];
  return new Uint8Array(words.buffer);
}
