/**
 * Plain data as JSON, whatever its fields. What JSON cannot hold or would hold badly (typed arrays, long text,
 * infinities, gaps in lists) is lifted out and leaves a null behind; a list beside the value says where each piece belongs.
 */

const ARRAY_TYPES = {
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
};
type ArrayType = keyof typeof ARRAY_TYPES;

/** From this length text is a piece of its own, so that a source file is shared by the Programs that have it. */
const MIN_TEXT_PIECE_LENGTH = 200;

type Path = (string | number)[];

export interface Piece {
  path: Path;
  /** `text` is UTF-8, `number` is spelled in ASCII, arrays are little-endian, and `undefined` has no bytes. */
  type: ArrayType | 'text' | 'number' | 'undefined';
  bytes: Uint8Array;
}

function pieceOf(value: unknown): Omit<Piece, 'path'> | undefined {
  if (value === undefined) return { type: 'undefined', bytes: new Uint8Array() };
  if (typeof value === 'number')
    return Number.isFinite(value) ? undefined : { type: 'number', bytes: Buffer.from(String(value)) };
  if (typeof value === 'string') {
    if (value.length < MIN_TEXT_PIECE_LENGTH || !value.isWellFormed()) return undefined;
    return { type: 'text', bytes: Buffer.from(value) };
  }
  if (!ArrayBuffer.isView(value)) return undefined;
  const type = (value as Uint8Array)[Symbol.toStringTag];
  if (!(type in ARRAY_TYPES)) throw new TypeError(`A ${type} cannot be stored in the history.`);
  return { type, bytes: new Uint8Array(value.buffer, value.byteOffset, value.byteLength) };
}

/** `root` is left as it is: only the containers on the way to a piece are copied. */
export function extractPieces(root: object): { value: unknown; pieces: Piece[] } {
  const pieces: Piece[] = [];
  const path: Path = [];

  function lift(value: unknown): unknown {
    const piece = pieceOf(value);
    if (piece) {
      pieces.push({ path: [...path], ...piece });
      return null;
    }
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value) && Object.prototype.toString.call(value) !== '[object Object]')
      throw new TypeError(`${path.join('.')} is not plain data, and cannot be stored in the history.`);

    const container = value as Record<string | number, unknown>;
    const keys = Array.isArray(value) ? null : Object.keys(value);
    const count = (keys ?? (value as unknown[])).length;
    let copy = container;
    for (let index = 0; index < count; index++) {
      const key = keys ? keys[index] : index;
      const child = container[key];
      // A field that is undefined comes back absent, which means the same.
      if (child === undefined && keys) continue;
      if (Number.isFinite(child) || (typeof child === 'string' && child.length < MIN_TEXT_PIECE_LENGTH))
        continue;
      path.push(key);
      const lifted = lift(child);
      path.pop();
      if (lifted === child) continue;
      if (copy === container) copy = (keys ? { ...value } : [...(value as unknown[])]) as typeof container;
      copy[key] = lifted;
    }
    return copy;
  }

  return { value: lift(root), pieces };
}

function valueOf({ type, bytes }: Piece): unknown {
  if (type === 'undefined') return undefined;
  // Copied, for alignment and so that no array shares its buffer with another.
  if (type !== 'text' && type !== 'number') return new ARRAY_TYPES[type](new Uint8Array(bytes).buffer);
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString();
  return type === 'text' ? text : Number(text);
}

/** Puts the pieces back into `value`, in place. */
export function restorePieces(value: unknown, pieces: Piece[]): unknown {
  for (const piece of pieces) {
    let container = value as Record<string | number, unknown>;
    piece.path.forEach((key, depth) => {
      if (!Object.hasOwn(container, key))
        throw new RangeError(`The document has no ${piece.path.join('.')}.`);
      if (depth < piece.path.length - 1) container = container[key] as typeof container;
      else container[key] = valueOf(piece);
    });
  }
  return value;
}
