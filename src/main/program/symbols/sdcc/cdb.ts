/** Reads the `.cdb` file that SDCC's linker writes with `--debug`. It has the types and the locals. */
import type { CType, StructMember } from '../../c-types.ts';
import { decodeText } from '../../encoding.ts';
import type { NamedBytes } from '../../zip.ts';
import { isFunctionType, parseCdbType, sizeOfType, structKey, type TypeScope } from './cdb-types.ts';
import { unreadableRow, type LinkerSymbols } from './linker-output.ts';

export interface CdbLocal {
  name: string;
  type: CType;
  /** The outermost block of a function is level 1. */
  level: number;
  /** Blocks are numbered through the module. */
  block: number;
  /** This is the offset from the frame pointer, for a variable on the stack. */
  frameOffset?: number;
  /** The least significant register comes first. */
  registers: string[];
}

export interface CdbFunction {
  locals: CdbLocal[];
  isInterrupt: boolean;
}

export interface Cdb {
  /** These are the debug symbols, which `debug-symbols.ts` explains. */
  symbols: LinkerSymbols;
  /** Holds the types of variables that have an address, by scope and name, such as `G$score` or `Fmain$lives`. */
  types: Map<string, CType>;
  /** Holds the scopes and names of I/O ports, whose values are no addresses. */
  ports: Set<string>;
  /** Holds the functions, by scope and name. */
  functions: Map<string, CdbFunction>;
  structs: Map<string, StructMember[]>;
}

const VARIABLE =
  /^S:([^$]+)\$([^$]+)\$(\d+)(?:_\d+)?\$(\d+)\(([^()]*)\),(\w),([01]),(-?\d+)(?:,\[([\w,]*)\])?$/;
const FUNCTION = /^F:([^$]+\$([^$]+))\$[^)]*\),\w,[01],-?\d+,([01])/;
const STRUCT = /^T:F([^$]+)\$([^[]+)\[(.*)\]$/;
const MEMBER = /\(\{(\d+)\}S:S\$([^$]*)\$[\d_$]+\(([^()]*)\)/g;
const ADDRESS = /^L:(\S+):([\dA-F]{1,8})$/i;
const COMPILER_TEMPORARY = /^(sloc\d+|__\d+)$/;
const AddressSpace = { register: 'R', port: 'I' };

class CdbParser {
  readonly cdb: Cdb = {
    symbols: new Map(),
    types: new Map(),
    ports: new Set(),
    functions: new Map(),
    structs: new Map(),
  };
  private readonly structSizes = new Map<string, number>();
  private module = '';
  /** Holds the locals of the current module's functions, by their plain names. */
  private localsByFunction = new Map<string, CdbLocal[]>();

  /** A pointer may come before the struct that it points at, so all their sizes are found first. */
  measureStruct(line: string): void {
    const [, module, name, members] = STRUCT.exec(line) ?? [];
    if (members === undefined) return;
    const ends = [...members.matchAll(MEMBER)].map(([, offset, , type]) => Number(offset) + sizeOfType(type));
    this.structSizes.set(
      structKey(module, name),
      ends.reduce((most, end) => Math.max(most, end), 0),
    );
  }

  /** Returns whether the line is a record. */
  add(line: string): boolean {
    const adders: [RegExp, (fields: string[]) => unknown][] = [
      [ADDRESS, ([name, value]) => this.cdb.symbols.set(name, parseInt(value, 16))],
      [VARIABLE, (fields) => this.addVariable(fields)],
      [FUNCTION, (fields) => this.addFunction(fields)],
      [STRUCT, (fields) => this.addStruct(fields)],
      [/^M:(\S+)$/, ([module]) => this.startModule(module)],
    ];
    return adders.some(([pattern, add]) => {
      const fields = pattern.exec(line);
      if (fields) add(fields.slice(1));
      return fields !== null;
    });
  }

  private get scope(): TypeScope {
    return { module: this.module, structSize: (key) => this.structSizes.get(key) ?? 0 };
  }

  private startModule(module: string): void {
    this.module = module;
    this.localsByFunction = new Map();
  }

  private addFunction([key, name, isInterrupt]: string[]): void {
    const locals: CdbLocal[] = [];
    this.localsByFunction.set(name, locals);
    this.cdb.functions.set(key, { locals, isInterrupt: isInterrupt === '1' });
  }

  private addStruct([module, name, members]: string[]): void {
    this.cdb.structs.set(
      structKey(module, name),
      [...members.matchAll(MEMBER)].map(([, offset, member, type]) => ({
        name: member,
        offset: Number(offset),
        type: parseCdbType(type, this.scope),
      })),
    );
  }

  private addVariable([
    scope,
    name,
    level,
    block,
    typeText,
    space,
    onStack,
    offset,
    registers,
  ]: string[]): void {
    if (isFunctionType(typeText) || COMPILER_TEMPORARY.test(name)) return;
    const [key, type] = [`${scope}$${name}`, parseCdbType(typeText, this.scope)];
    if (space === AddressSpace.port) this.cdb.ports.add(key);
    else if (onStack === '1' || space === AddressSpace.register) {
      this.localsByFunction.get(scope.slice(1).split('.').at(-1)!)?.push({
        name,
        type,
        level: Number(level),
        block: Number(block),
        ...(onStack === '1' && { frameOffset: Number(offset) }),
        registers: registers ? registers.split(',') : [],
      });
    } else if (this.isMoreComplete(type, this.cdb.types.get(key))) this.cdb.types.set(key, type);
  }

  /** Each module that declares a variable has a record of it, and `extern char text[]` has no size. */
  private isMoreComplete(type: CType, known: CType | undefined): boolean {
    return type.size > (known?.size ?? 0);
  }
}

export function parseCdb({ name: path, bytes }: NamedBytes, warnings: string[]): Cdb {
  const lines = decodeText(bytes)
    .split('\n')
    .map((line) => line.trim());
  const parser = new CdbParser();
  for (const line of lines) parser.measureStruct(line);
  for (const [index, line] of lines.entries()) {
    // A last line with no line end may have lost digits.
    if (line && (index === lines.length - 1 || !parser.add(line))) warnings.push(unreadableRow(path, index));
  }
  return parser.cdb;
}
