import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { compress, decompress, type Codec } from './codecs.ts';
import type { HistoryDatabase } from './database.ts';
import { restorePieces, extractPieces, type Piece } from './document.ts';
import { CorruptContentError } from './errors.ts';

/** A blob of its own costs about this many bytes in rows, indexes and its hash, so a smaller piece gets none. */
const MIN_SHARED_PIECE_BYTES = 200;

/** A piece is either another blob, named by its hash in hex, or is written inline as base64. */
type PieceEntry = Omit<Piece, 'bytes'> & ({ hash: string } | { base64: string });

/** A document's own blob holds this envelope as JSON. */
interface Envelope {
  value: unknown;
  pieces: PieceEntry[];
}

interface BlobRow {
  hash: Buffer;
  codec: Codec;
  data: Buffer;
}

function hashOf(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

function decompressAndVerify(row: BlobRow | undefined): Uint8Array {
  let bytes: Uint8Array | undefined;
  try {
    bytes = row && decompress(row.data, row.codec);
  } catch {
    throw new CorruptContentError();
  }
  if (!bytes || !row?.hash.equals(hashOf(bytes))) throw new CorruptContentError();
  return bytes;
}

/** Stores each document, and each of its pieces, once under its hash. Call its methods inside a transaction. */
export class ContentStore {
  private readonly database: HistoryDatabase;

  constructor(database: HistoryDatabase) {
    this.database = database;
  }

  put(document: object): { id: number; isNew: boolean } {
    const { value, pieces } = extractPieces(document);
    const attached = new Set<number>();
    const entries = pieces.map(({ path, type, bytes }): PieceEntry => {
      if (bytes.length < MIN_SHARED_PIECE_BYTES)
        return { path, type, base64: Buffer.from(bytes).toString('base64') };
      const hash = hashOf(bytes);
      attached.add(this.putBlob(bytes, hash, type === 'Int32Array' ? 'delta32' : 'brotli').id);
      return { path, type, hash: hash.toString('hex') };
    });
    const json = Buffer.from(JSON.stringify({ value, pieces: entries } satisfies Envelope));
    const stored = this.putBlob(json, hashOf(json), 'brotli');
    const attach = this.database.statement('INSERT INTO attachments VALUES (?, ?)');
    if (stored.isNew) for (const blob of attached) attach.run(stored.id, blob);
    return stored;
  }

  get<Document>(id: number): Document {
    const byId = this.database.statement<BlobRow>('SELECT hash, codec, data FROM blobs WHERE id = ?');
    const byHash = this.database.statement<BlobRow>('SELECT hash, codec, data FROM blobs WHERE hash = ?');
    const envelope = JSON.parse(new TextDecoder().decode(decompressAndVerify(byId.get(id)))) as Envelope;
    const pieces = envelope.pieces.map((entry) => ({
      ...entry,
      bytes:
        'hash' in entry
          ? decompressAndVerify(byHash.get(Buffer.from(entry.hash, 'hex')))
          : Buffer.from(entry.base64, 'base64'),
    }));
    return restorePieces(envelope.value, pieces) as Document;
  }

  /** Removes the documents that no run needs, and then the pieces that only they needed. */
  removeUnused(): void {
    const remove = this.database.statement(`
      DELETE FROM blobs WHERE
        NOT EXISTS (SELECT 1 FROM attachments WHERE blob = blobs.id) AND
        id NOT IN (SELECT program FROM runs UNION SELECT result FROM runs UNION SELECT figures FROM runs)`);
    while (remove.run().changes > 0);
  }

  private putBlob(bytes: Uint8Array, hash: Buffer, codec: Codec): { id: number; isNew: boolean } {
    const known = this.database
      .statement<{ id: number; checksum: number; data: Buffer }>(
        'SELECT id, checksum, data FROM blobs WHERE hash = ?',
      )
      .get(hash);
    // A new run must not share a blob that is damaged.
    if (known && crc32(known.data) !== known.checksum) throw new CorruptContentError();
    if (known) return { id: known.id, isNew: false };
    const data = compress(bytes, codec);
    const { lastInsertRowid } = this.database
      .statement('INSERT INTO blobs (hash, codec, checksum, data) VALUES (?, ?, ?, ?)')
      .run(hash, codec, crc32(data), data);
    return { id: Number(lastInsertRowid), isNew: true };
  }
}
