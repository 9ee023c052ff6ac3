import { createHash } from 'node:crypto';
import { compress, decompress, type Codec } from './codecs.ts';
import type { HistoryDatabase } from './database.ts';
import { putTogether, takeApart, type Piece } from './document.ts';
import { DamagedContent } from './errors.ts';

/** A document's own blob is this, as JSON. Each piece is another blob, named by its hash in hex. */
interface Envelope {
  value: unknown;
  pieces: (Omit<Piece, 'bytes'> & { hash: string })[];
}

interface BlobRow {
  hash: Buffer;
  codec: Codec;
  data: Buffer;
}

function hashOf(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

function plainBytes(row: BlobRow | undefined): Uint8Array {
  let bytes: Uint8Array | undefined;
  try {
    bytes = row && decompress(row.data, row.codec);
  } catch {
    throw new DamagedContent();
  }
  if (!bytes || !row?.hash.equals(hashOf(bytes))) throw new DamagedContent();
  return bytes;
}

/** Documents, each stored once by hash, as are their pieces. Call it inside a transaction. */
export class ContentStore {
  readonly #database: HistoryDatabase;

  constructor(database: HistoryDatabase) {
    this.#database = database;
  }

  put(document: object): { id: number; isNew: boolean } {
    const { value, pieces } = takeApart(document);
    const hashes = pieces.map(({ bytes }) => hashOf(bytes));
    const envelope: Envelope = {
      value,
      pieces: pieces.map(({ path, type }, index) => ({ path, type, hash: hashes[index].toString('hex') })),
    };
    const json = Buffer.from(JSON.stringify(envelope));
    const stored = this.#putBlob(json, hashOf(json), 'brotli');
    if (!stored.isNew) return stored;

    const attach = this.#database.statement('INSERT OR IGNORE INTO attachments VALUES (?, ?)');
    pieces.forEach(({ type, bytes }, index) => {
      const codec = type === 'Int32Array' ? 'delta32' : 'brotli';
      attach.run(stored.id, this.#putBlob(bytes, hashes[index], codec).id);
    });
    return stored;
  }

  get<Document>(id: number): Document {
    const byId = this.#database.statement<BlobRow>('SELECT hash, codec, data FROM blobs WHERE id = ?');
    const byHash = this.#database.statement<BlobRow>('SELECT hash, codec, data FROM blobs WHERE hash = ?');
    const envelope = JSON.parse(new TextDecoder().decode(plainBytes(byId.get(id)))) as Envelope;
    const pieces = envelope.pieces.map(({ path, type, hash }) => ({
      path,
      type,
      bytes: plainBytes(byHash.get(Buffer.from(hash, 'hex'))),
    }));
    return putTogether(envelope.value, pieces) as Document;
  }

  /** Removes the documents that no run needs, and then the pieces that only they needed. */
  removeUnused(): void {
    const remove = this.#database.statement(`
      DELETE FROM blobs WHERE
        NOT EXISTS (SELECT 1 FROM attachments WHERE blob = blobs.id) AND
        id NOT IN (SELECT program FROM runs UNION SELECT result FROM runs UNION SELECT figures FROM runs)`);
    while (remove.run().changes > 0);
  }

  #putBlob(bytes: Uint8Array, hash: Buffer, codec: Codec): { id: number; isNew: boolean } {
    const known = this.#database.statement<{ id: number }>('SELECT id FROM blobs WHERE hash = ?').get(hash);
    if (known) return { id: known.id, isNew: false };
    const { lastInsertRowid } = this.#database
      .statement('INSERT INTO blobs (hash, codec, data) VALUES (?, ?, ?)')
      .run(hash, codec, compress(bytes, codec));
    return { id: Number(lastInsertRowid), isNew: true };
  }
}
