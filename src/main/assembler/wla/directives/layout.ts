import { paddingTo } from '../../core/bytes.ts';
import { SourceError } from '../../core/errors.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import { didYouMean } from '../../core/suggest.ts';
import { LABEL_TEXT, readWord } from '../expressions/words.ts';
import type { EnumMember } from '../state/build.ts';
import type { Member, Struct } from '../state/structs.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directives } from '../statements/directive.ts';
import { define, redefine } from '../values/definitions.ts';
import { emitFill } from '../values/fields.ts';
import type { Name } from '../values/names.ts';
import { openBlock } from './blocks.ts';
import { FILL_SIZES, VALUE_SIZES } from './sizes.ts';

interface Union {
  start: number;
  /** This is the furthest offset that any branch has reached. */
  end: number;
  outerPrefix: string;
  branch: Member | null;
}

const TYPES = [...Object.keys(VALUE_SIZES), ...Object.keys(FILL_SIZES), 'instanceof'];
const OWN_DIRECTIVES = new Set([...TYPES, 'union', 'nextu', 'endu', 'align'].map((word) => `.${word}`));

/** Collects the members of an `.enum`, a `.struct` or a `.ramsection`, and gives them their offsets. */
export class Layout {
  readonly members: Member[] = [];
  offset: number;
  /** `.align` treats offset 0 as being at this address. */
  alignsFrom = 0;
  hasUnion = false;
  /** This is 1, or -1 in an enum that counts down. */
  private readonly direction: number;
  private readonly unions: Union[] = [];
  private prefix = '';
  /** A member's name waits here for its type, which may be on the next line. */
  private pendingName: string | null = null;

  constructor(start: number, direction: number) {
    this.offset = start;
    this.direction = direction;
  }

  read(unit: Unit, args: Arguments): void {
    const { cursor } = args;
    const name = this.pendingName;
    this.pendingName = null;
    const dotted = cursor
      .take(/\.[a-z]+/iy)
      ?.toLowerCase()
      .slice(1);
    if (dotted === 'union' || dotted === 'nextu' || dotted === 'endu') return this.union(unit, args, dotted);
    if (dotted === 'align') {
      this.offset += paddingTo(
        this.alignsFrom + this.offset,
        args.integerInRange('The alignment', 1, 0x10000),
      );
    } else if (dotted !== undefined) {
      this.addField(unit, args, name ?? '', dotted, false);
    } else if (name !== null || args.seesKeyword('instanceof')) {
      this.addField(unit, args, name ?? '', args.requireKeyword(...TYPES), true);
    } else {
      const word = readWord(args.parser, LABEL_TEXT);
      if (!word) throw cursor.unexpected('a name');
      cursor.accept(':');
      const text = word.text(unit);
      this.pendingName = text === '.' ? '' : text;
    }
  }

  finish(): void {
    if (this.unions.length > 0) throw new SourceError('A .union has no .endu.');
    if (this.pendingName !== null)
      throw new SourceError(`"${this.pendingName}" needs a size, such as DB or DSB 4.`);
  }

  private addField(unit: Unit, args: Arguments, name: string, type: string, advances: boolean): void {
    if (type === 'instanceof') return this.instances(unit, args, name, advances);
    const valueSize = VALUE_SIZES[type] ?? FILL_SIZES[type];
    const size = valueSize * (type in FILL_SIZES ? args.integerInRange('The count', 0, LIMITS.romBytes) : 1);
    this.add(unit, name, this.allocate(size, advances), size, advances ? valueSize : 0);
  }

  private instances(unit: Unit, args: Arguments, name: string, advances: boolean): void {
    const struct = findStruct(unit, args.name().text);
    let [size, count, first] = [struct.size, 0, 1];
    while (args.hasMore()) {
      const option = args.keyword('size', 'count', 'startfrom');
      if (option === 'size') size = args.integerInRange('SIZE', struct.size, LIMITS.romBytes);
      else if (option === 'startfrom') first = args.integerInRange('STARTFROM', 0, LIMITS.romBytes);
      else if (option === 'count' || count === 0)
        count = args.integerInRange('The count', 1, LIMITS.repeatCount);
      else break;
    }
    this.hasUnion ||= struct.hasUnion;
    const start = this.allocate(size * Math.max(count, 1), advances);
    if (count > 1) this.add(unit, name, start, size * count, 0);
    for (let index = 0; index < Math.max(count, 1); index++) {
      const own = count > 1 ? `${name}.${first + index}` : name;
      const offset = start + index * size;
      const padding = size - struct.size + struct.padding;
      Object.assign(this.add(unit, own, offset, size, 0), { padding, isNumbered: count > 1 });
      for (const member of struct.members) {
        const inner = own === '' || member.name === '' ? member.name : `${own}.${member.name}`;
        const added = this.add(unit, inner, offset + member.offset, member.size, member.valueSize);
        added.padding = member.padding;
        added.isNumbered = member.isNumbered;
      }
    }
  }

  private union(unit: Unit, args: Arguments, word: 'union' | 'nextu' | 'endu'): void {
    this.hasUnion = true;
    if (word === 'union') {
      this.unions.push({ start: this.offset, end: this.offset, outerPrefix: this.prefix, branch: null });
    }
    const union = this.unions.at(-1);
    if (!union) throw new SourceError(`This .${word} has no .union before it.`);
    if (union.branch) union.branch.size = Math.abs(this.offset - union.start);
    if ((this.offset - union.end) * this.direction > 0) union.end = this.offset;
    this.prefix = union.outerPrefix;
    this.offset = word === 'endu' ? union.end : union.start;
    if (word === 'endu') return void this.unions.pop();
    union.branch = args.hasMore() ? this.add(unit, args.name().text, this.offset, 0, 0) : null;
    if (union.branch) this.prefix = `${union.branch.name}.`;
  }

  /** Returns the lowest offset of the next `size` bytes. */
  private allocate(size: number, advances: boolean): number {
    const before = this.offset;
    if (advances) this.offset += size * this.direction;
    return Math.min(before, this.offset);
  }

  private add(unit: Unit, name: string, offset: number, size: number, valueSize: number): Member {
    if (this.members.length >= LIMITS.members)
      throw limitError('This has too many members.', LIMITS.members, 'members');
    const member = {
      name: name && this.prefix + name,
      offset,
      size,
      valueSize,
      padding: 0,
      isNumbered: false,
      frame: unit.frame(),
    };
    this.members.push(member);
    return member;
  }
}

export function findStruct(unit: Unit, name: string): Struct {
  const struct = unit.structs.get(unit.prefix + name) ?? unit.structs.get(name);
  if (!struct) throw new SourceError(`Unknown struct "${name}".${didYouMean(name, unit.structs.keys())}`);
  return struct;
}

export function openLayout(
  unit: Unit,
  opener: string,
  closer: string,
  layout: Layout,
  close: () => void,
): void {
  openBlock(unit, opener, closer, (args) => layout.read(unit, args), {
    owns: OWN_DIRECTIVES,
    close() {
      close();
      layout.finish();
    },
  });
}

export function definePadding(unit: Unit, name: string, { padding }: { padding: number }): Name[] {
  return padding > 0 ? [redefine(unit, unit.names.get(`_paddingof_${name}`), padding)] : [];
}

function defineMembers(unit: Unit, prefix: string, members: Member[], isExported: boolean): EnumMember[] {
  // WLA DX puts the padding of numbered instances in the ROM, although an enum or a struct has no bytes.
  emitFill(
    unit,
    members.reduce((sum, member) => sum + (member.isNumbered ? member.padding : 0), 0),
  );
  const named: EnumMember[] = [];
  for (const member of members) {
    if (member.name === '') continue;
    const text = prefix + member.name;
    try {
      const defined = [
        define(unit, unit.names.get(text), member.offset),
        redefine(unit, unit.names.get(`_sizeof_${text}`), member.size),
        ...definePadding(unit, text, member),
      ];
      if (isExported) for (const name of defined) unit.exported.set(name, member.frame);
      named.push({ name: defined[0], address: member.offset, size: member.size });
    } catch (error) {
      unit.build.workspace.diagnostics.recover(error, member.frame);
    }
  }
  return named;
}

function enumeration(unit: Unit, args: Arguments): void {
  const start = args.integer();
  const layout = new Layout(start, args.keyword('asc', 'desc') === 'desc' ? -1 : 1);
  const isExported = args.keyword('export') !== undefined;
  openLayout(unit, '.enum', '.ende', layout, () => {
    unit.build.enums.push(defineMembers(unit, '', layout.members, isExported));
  });
}

function structure(unit: Unit, args: Arguments): void {
  const name = args.name().text;
  const fixedSize = args.keyword('size') ? args.integerInRange('SIZE', 1, LIMITS.romBytes) : undefined;
  const layout = new Layout(0, 1);
  openLayout(unit, '.struct', '.endst', layout, () => {
    const { members, offset, hasUnion } = layout;
    const size = fixedSize ?? offset;
    if (size < offset)
      throw new SourceError(`Struct "${name}" holds ${offset} bytes, but its SIZE is ${size}.`);
    if (unit.structs.has(unit.prefix + name)) throw new SourceError(`Struct "${name}" is already defined.`);
    const struct = { name, size, padding: size - offset, members, hasUnion };
    unit.structs.set(unit.prefix + name, struct);
    if (!unit.structs.has(name)) unit.structs.set(name, struct);
    redefine(unit, unit.names.get(`_sizeof_${name}`), size);
    defineMembers(unit, `${name}.`, members, false);
  });
}

export function layoutDirectives(): Directives {
  return { enum: interpreted(enumeration), struct: interpreted(structure) };
}
