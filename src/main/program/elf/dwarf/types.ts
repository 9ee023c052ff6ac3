/** Turns DWARF's types into a Program's. */
import type { CType, StructMember } from '../../c-types.ts';
import { ByteReader } from '../byte-reader.ts';
import { ADDRESS_BYTES, Attribute, Encoding, Operation, Tag } from './constants.ts';
import type { Entry } from './entries.ts';

/** Only a damaged file has a longer chain of types, or a larger type than the 68000 can address. */
const MAX_CHAIN = 64;
const MAX_SIZE = 0x1000000;
const UNKNOWN: CType = { kind: 'unknown', size: 0 };

const ALIASES: number[] = [Tag.typedef, Tag.constType, Tag.volatileType, Tag.restrictType, Tag.atomicType];
const POINTERS: number[] = [Tag.pointerType, Tag.referenceType, Tag.rvalueReferenceType];
const STRUCTS: number[] = [Tag.structureType, Tag.unionType, Tag.classType];
const SIGNED: unknown[] = [Encoding.signed, Encoding.signedChar];
const UNSIGNED: unknown[] = [Encoding.unsigned, Encoding.unsignedChar, Encoding.boolean, Encoding.utf];

function baseType(encoding: number | undefined, size: number): CType {
  if (SIGNED.includes(encoding) || UNSIGNED.includes(encoding))
    return { kind: 'integer', size, signed: SIGNED.includes(encoding) };
  return { kind: encoding === Encoding.float ? 'float' : 'unknown', size };
}

/** The last dimension turns fastest. One with no bound, as in `extern int a[]`, has no elements. */
function arrayType(entry: Entry, innermost: CType): CType {
  return entry.children
    .filter(({ tag }) => tag === Tag.subrangeType)
    .reduceRight((element: CType, dimension): CType => {
      const count =
        dimension.constant(Attribute.count) ?? (dimension.constant(Attribute.upperBound) ?? -1) + 1;
      const size = count * element.size;
      return count >= 0 && Math.max(count, size) <= MAX_SIZE
        ? { kind: 'array', size, element, count }
        : UNKNOWN;
    }, innermost);
}

/** Version 2 gives a member's offset as an expression that adds it. A union's members have none. */
function offsetOf(member: Entry): number | undefined {
  const value = member.values.get(Attribute.dataMemberLocation);
  if (value?.kind !== 'block') return member.constant(Attribute.dataMemberLocation) ?? 0;
  const reader = new ByteReader(value.bytes);
  return reader.u8() === Operation.plusUconst ? reader.uleb128() : undefined;
}

export class TypeReader {
  private readonly keyPrefix: string;
  /** Holds the structs that the types read so far refer to. */
  private readonly structEntries = new Map<string, Entry>();

  /** `keyPrefix` keeps this file's structs apart from those of other files. */
  constructor(keyPrefix: string) {
    this.keyPrefix = keyPrefix;
  }

  /** Returns the type of a variable, a member or another type. */
  typeOf(owner: Entry, depth = 0): CType {
    const entry = owner.type;
    if (!entry || depth > MAX_CHAIN) return UNKNOWN;
    const size = entry.constant(Attribute.byteSize) ?? 0;
    if (size < 0 || size > MAX_SIZE) return UNKNOWN;
    if (entry.tag === Tag.baseType) return baseType(entry.constant(Attribute.encoding), size);
    if (STRUCTS.includes(entry.tag) && size > 0) {
      const key = `${this.keyPrefix}:${entry.offset}`;
      this.structEntries.set(key, entry);
      return { kind: 'struct', size, key };
    }
    if (entry.tag === Tag.enumerationType) {
      const isNegative = ({ values }: Entry): boolean =>
        values.values().some((value) => value.kind === 'constant' && value.number < 0);
      return { kind: 'integer', size, signed: entry.children.some(isNegative) };
    }
    if (ALIASES.includes(entry.tag)) return this.typeOf(entry, depth + 1);
    if (entry.tag === Tag.arrayType) return arrayType(entry, this.typeOf(entry, depth + 1));
    if (!POINTERS.includes(entry.tag)) return { kind: 'unknown', size };
    const target = this.typeOf(entry, depth + 1);
    return { kind: 'pointer', size: ADDRESS_BYTES, ...(target.size > 0 && { target }) };
  }

  /** Yields every struct that has been referred to, including those that only other structs refer to. */
  *structs(): Generator<[key: string, readMembers: () => StructMember[]]> {
    for (const [key, entry] of this.structEntries) yield [key, () => this.membersOf(entry, new Set())];
  }

  /** The members of a base class or of an anonymous struct or union count as the outer one's own. */
  private membersOf(struct: Entry, outer: Set<Entry>): StructMember[] {
    if (outer.has(struct) || outer.size > MAX_CHAIN) return [];
    outer.add(struct);
    return struct.children.flatMap((member): StructMember[] => {
      const isMember = member.tag === Tag.member || member.tag === Tag.inheritance;
      const offset = isMember && !member.values.has(Attribute.declaration) ? offsetOf(member) : undefined;
      if (offset === undefined) return [];
      const type = member.values.has(Attribute.bitSize) ? UNKNOWN : this.typeOf(member);
      if (member.name) return [{ name: member.name, offset, type }];
      const inner = type.kind === 'struct' ? this.membersOf(this.structEntries.get(type.key)!, outer) : [];
      return inner.map((each) => ({ ...each, offset: offset + each.offset }));
    });
  }
}
