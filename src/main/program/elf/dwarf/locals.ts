/** Finds a function's parameters and local variables, and where each one is at each address. */
import type { CType, LocalVariable, VariableLocation } from '../../c-types.ts';
import { ByteReader } from '../byte-reader.ts';
import { Attribute, Operation, Tag } from './constants.ts';
import type { Entry } from './entries.ts';
import { codeRangesOf, expressionsOf, intersect, subtract, type AddressRange } from './ranges.ts';
import type { TypeReader } from './types.ts';

/** These are in the order of DWARF's register numbers. */
const REGISTERS = 'd0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6 sp'.split(' ');
const REGISTER_BYTES = 4;
/** The canonical frame address is the stack pointer before the call pushed its return address. */
const RETURN_ADDRESS_BYTES = 4;
const UNKNOWN: VariableLocation = { kind: 'unknown' };

interface PlacedRange extends AddressRange {
  location: VariableLocation;
}

/** Reads one register, or several whole ones that are joined by `DW_OP_piece`, the most significant first. */
function readRegisters(reader: ByteReader): VariableLocation {
  const names: string[] = [];
  while (reader.remaining > 0) {
    const name = REGISTERS[reader.u8() - Operation.reg0];
    if (!name) return UNKNOWN;
    names.unshift(name);
    if (reader.remaining === 0 && names.length === 1) break;
    if (reader.remaining < 2 || reader.u8() !== Operation.piece || reader.uleb128() !== REGISTER_BYTES)
      return UNKNOWN;
  }
  return { kind: 'registers', names };
}

/** Understands the expressions that only name a place. Any that computes something gives `unknown`. */
export function locationOf(expression: Uint8Array, entry: Entry, frameBase = UNKNOWN): VariableLocation {
  if (expression.length === 0) return UNKNOWN;
  if (REGISTERS[expression[0] - Operation.reg0]) return readRegisters(new ByteReader(expression));
  const reader = new ByteReader(expression);
  const operation = reader.u8();
  const register = REGISTERS[operation - Operation.breg0];
  let location = UNKNOWN;
  if (register) location = { kind: 'relative', register, offset: reader.sleb128() };
  else if (operation === Operation.addr) location = { kind: 'static', address: reader.u32() };
  else if (operation === Operation.addrx)
    location = { kind: 'static', address: entry.indexedAddress(reader.uleb128()) };
  else if (operation === Operation.callFrameCfa) location = { kind: 'stack', offset: RETURN_ADDRESS_BYTES };
  else if (operation === Operation.fbreg) location = offsetFrom(frameBase, reader.sleb128());
  return reader.remaining === 0 ? location : UNKNOWN;
}

function offsetFrom(base: VariableLocation, offset: number): VariableLocation {
  if (base.kind === 'stack' || base.kind === 'relative') return { ...base, offset: base.offset + offset };
  return base.kind === 'registers' ? { kind: 'relative', register: base.names[0], offset } : UNKNOWN;
}

/** A register holds a number in its low bytes. How it holds part of a struct or an array is the compiler's choice. */
function canRead(location: VariableLocation, type: CType): boolean {
  if (location.kind !== 'registers') return location.kind !== 'unknown';
  const isNumber = type.kind === 'integer' || type.kind === 'pointer' || type.kind === 'float';
  return isNumber && Math.ceil(type.size / REGISTER_BYTES) === location.names.length;
}

/** Returns places that cover all of `scope` without overlapping. */
function placesOf(
  variable: Entry,
  type: CType,
  scope: AddressRange[],
  frameBases: PlacedRange[],
): PlacedRange[] {
  const known: PlacedRange[] = [];
  for (const { expression, ...range } of intersect(expressionsOf(variable, Attribute.location), scope)) {
    const bases =
      expression[0] === Operation.fbreg ? intersect(frameBases, [range]) : [{ ...range, location: UNKNOWN }];
    const places = bases.map((base) => ({
      ...base,
      location: locationOf(expression, variable, base.location),
    }));
    known.push(
      ...subtract(
        places.filter(({ location }) => canRead(location, type)),
        known,
      ),
    );
  }
  return [...known, ...subtract(scope, known).map((range) => ({ ...range, location: UNKNOWN }))];
}

interface Declaration {
  entry: Entry;
  name: string;
  scope: AddressRange[];
}

/** Returns a block's variables and then those of the blocks in it. An inner one hides an outer one of the same name. */
function declarationsIn(block: Entry, scope: AddressRange[]): Declaration[] {
  const inner = block.children
    .filter(({ tag }) => tag === Tag.lexicalBlock || tag === Tag.inlinedSubroutine)
    .flatMap((child) => declarationsIn(child, intersect(codeRangesOf(child), scope)));
  const own = block.children.flatMap((entry) => {
    const isVariable = entry.tag === Tag.variable || entry.tag === Tag.formalParameter;
    const name = isVariable && !entry.values.has(Attribute.declaration) ? entry.name : undefined;
    if (!name) return [];
    const hidden = inner.filter((other) => other.name === name).flatMap((other) => other.scope);
    return { entry, name, scope: subtract(scope, hidden) };
  });
  return [...own, ...inner];
}

/**
 * Version 2 cannot name the canonical frame address, so gcc lists how to compute it as the stack pointer moves. That
 * list is wrong in a 68000 function's epilogue. Its first item is enough, because the address is fixed for a call.
 */
function frameBasesOf(subprogram: Entry): PlacedRange[] {
  const bases = expressionsOf(subprogram, Attribute.frameBase).map(({ start, end, expression }) => ({
    start,
    end,
    location: locationOf(expression, subprogram),
  }));
  const atEntry = bases.find(({ start }) => start === subprogram.address(Attribute.lowPc))?.location;
  if (atEntry?.kind !== 'relative' || atEntry.register !== 'sp') return bases;
  return codeRangesOf(subprogram).map((range) => ({
    ...range,
    location: { kind: 'stack', offset: atEntry.offset },
  }));
}

/** Returns the locals of the part of a function that is at `code`. A variable that moves is listed for each place. */
export function localsOf(subprogram: Entry, code: AddressRange, types: TypeReader): LocalVariable[] {
  const frameBases = frameBasesOf(subprogram);
  return declarationsIn(subprogram, [code]).flatMap(({ entry, name, scope }) => {
    const type = types.typeOf(entry);
    const isParameter = entry.tag === Tag.formalParameter && subprogram.children.includes(entry);
    return placesOf(entry, type, scope, frameBases).map(({ start, end, location }) => ({
      name,
      type,
      location,
      ...(isParameter && { isParameter }),
      ...(end - start < code.end - code.start && {
        scope: { offset: start - code.start, size: end - start },
      }),
    }));
  });
}
