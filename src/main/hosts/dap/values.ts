/** Lists what the machine holds as a tree of values, for variables, hovers and watches alike. */
import type { ValueSubject } from '../../../shared/api/debug.ts';
import type { RamRegion, WatchValue } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, grouped, hex } from '../../../shared/format.ts';
import type { Local } from '../../../shared/locals.ts';
import type { MachineView } from './machine-view.ts';
import { CPU_SPACE, type MemoryAddress, type MemoryRange } from './memory-references.ts';

/** A variable that is no single number shows this many of its bytes. */
const PREVIEW_BYTES = 8;
const READ_SIZES: Record<string, number> = { byte: 1, word: 2, long: 4 };
const MEMORY_READ = /^(byte|word|long)?\s*\[(.*)\]$/is;

export interface Value {
  name: string;
  text: string;
  /** This expression gives the value again. */
  expression?: string;
  /** This is where the value is kept. It is absent for one that was worked out. */
  home?: Exclude<ValueSubject, { kind: 'memory' }> | ({ kind: 'memory' } & MemoryRange);
  /** A memory view of the value opens here: at a variable itself, or where a register points. */
  memory?: MemoryAddress;
  children?(): Promise<Value[]> | Value[];
  /** This counts the children if they are an array, which a client may page through. */
  length?: number;
}

function numberText(value: number, bits: number): string {
  return bits < 8 || value < 0 ? String(value) : `${hex(value, bits)} (${value})`;
}

function pointerTo(view: MachineView, address: number): MemoryAddress {
  return { space: CPU_SPACE, address: address % view.sizeOf(CPU_SPACE) };
}

function inMemory(address: number, size: number): Pick<Value, 'home' | 'memory'> {
  const memory = { space: CPU_SPACE, address };
  return { memory, home: { kind: 'memory', ...memory, size } };
}

function registerValue(view: MachineView, name: string, bits: number, parts: string[] = []): Value {
  const { cpu } = view.debuggee.overview;
  const value = view.state.registers[name];
  return {
    name,
    text: numberText(value, bits),
    expression: name,
    home: { kind: 'register', name },
    ...(bits >= cpu.addressBits && { memory: pointerTo(view, value) }),
    ...(parts.length > 0 && {
      children: () => parts.map((part) => registerValue(view, part, bits / parts.length)),
    }),
  };
}

export function registerValues(view: MachineView): Value[] {
  const { registers } = view.debuggee.overview.cpu;
  return registers.map(({ name, bits, parts }) => registerValue(view, name, bits, parts));
}

export function flagValues({ state, debuggee }: MachineView): Value[] {
  return debuggee.overview.cpu.flags.map(({ name, title }) => ({
    name: `${name} (${title})`,
    text: String(Number(state.flags[name])),
    expression: `${name.toLowerCase()}f`,
    home: { kind: 'flag', name },
  }));
}

export function machineValues({ state, debuggee }: MachineView): Value[] {
  const { start, spaces } = debuggee.overview;
  return [
    { name: 'cycle', text: grouped(state.moment), expression: 'cycle' },
    { name: 'cycles since the start', text: grouped(state.moment - start) },
    { name: 'frame', text: grouped(state.frame), expression: 'frame' },
    { name: 'scanline', text: grouped(state.scanline), expression: 'scanline' },
    { name: 'interrupts', text: state.interruptsEnabled ? 'enabled' : 'disabled' },
    { name: 'halted', text: String(state.halted) },
    ...spaces.map(({ name, size }) => ({
      name,
      text: counted(size, 'byte'),
      memory: { space: name, address: 0 },
    })),
  ];
}

export function localValue(local: Local): Value {
  if ('unavailable' in local) return { name: local.name, text: `<${local.unavailable}>` };
  const { name, value, address } = local;
  return { name, text: value, ...(address !== undefined && inMemory(address, 1)) };
}

function ramValue(view: MachineView, { name, address }: RamRegion, bytes: Buffer, watch: WatchValue): Value {
  const { addressBits, bigEndian } = view.debuggee.overview.cpu;
  const size = bytes.length;
  const byteValue = (byte: number, offset: number): Value => ({
    name: `[${offset}]`,
    text: numberText(byte, 8),
    expression: `[${hex(address + offset, addressBits)}]`,
    ...inMemory(address + offset, 1),
  });
  const value = {
    name,
    ...inMemory(address, size),
    ...(size > 1 && { length: size, children: () => [...bytes].map(byteValue) }),
  };
  // A name that is also a register's means the register in an expression.
  const isNamed = 'value' in watch && watch.value === address;
  if (isNamed && watch.variable !== undefined) return { ...value, text: watch.variable, expression: name };
  const width = Object.keys(READ_SIZES).find((each) => READ_SIZES[each] === size);
  if (width) {
    const number = bigEndian ? bytes.readUIntBE(0, size) : bytes.readUIntLE(0, size);
    const expression = `${width}[${isNamed ? name : hex(address, addressBits)}]`;
    return { ...value, text: numberText(number, size * 8), expression };
  }
  const preview = [...bytes.subarray(0, PREVIEW_BYTES)].map((byte) => hex(byte)).join(' ');
  const text = size > PREVIEW_BYTES ? `${preview} … (${counted(size, 'byte')})` : preview;
  return { ...value, text, ...(isNamed && { expression: name }) };
}

export function ramVariables({ debuggee }: MachineView): RamRegion[] {
  return debuggee.overview.ramRegions.filter(({ kind }) => kind === 'variable');
}

export async function ramValues(view: MachineView, variables = ramVariables(view)): Promise<Value[]> {
  const first = variables[0].address;
  const end = Math.max(...variables.map(({ address, size }) => address + size));
  const bytes = await view.read({ space: CPU_SPACE, address: first, size: end - first });
  const watches = await view.evaluate(variables.map(({ name }) => name));
  return variables.map((variable, index) => {
    const offset = variable.address - first;
    return ramValue(view, variable, bytes.subarray(offset, offset + variable.size), watches[index]);
  });
}

async function registerOrFlagNamed(view: MachineView, text: string): Promise<Value | undefined> {
  const whole = [...registerValues(view), ...flagValues(view)];
  const parts = await Promise.all(whole.map((value) => value.children?.() ?? []));
  return [...whole, ...parts.flat()].find(({ expression }) => expression === text.toLowerCase());
}

/** Returns the value of an expression. A variable's name gives its contents, since that is what a hover is after. */
export async function valueOfExpression(view: MachineView, text: string, locals: Local[]): Promise<Value> {
  const name = text.trim();
  const local = locals.find((each) => each.name === name);
  const known = local ? localValue(local) : await registerOrFlagNamed(view, name);
  if (known) return known;

  const [, width, operand = ''] = MEMORY_READ.exec(name) ?? [];
  const [watch, pointer] = await view.evaluate([name, operand]);
  if ('error' in watch) throw new UserError(watch.error);
  const variable = ramVariables(view).find((each) => each.name === name);
  if (variable) {
    const [value] = await ramValues(view, [variable]);
    return {
      ...value,
      text: `${value.text} at ${hex(variable.address, view.debuggee.overview.cpu.addressBits)}`,
    };
  }
  const { value } = watch;
  if (watch.variable !== undefined)
    return { name, text: watch.variable, ...inMemory(value, await view.sizeOfVariable(name)) };
  const bits = value > 0xffff ? 32 : value > 0xff ? 16 : 8;
  if ('error' in pointer)
    return { name, text: numberText(value, bits), ...(value >= 0 && { memory: pointerTo(view, value) }) };
  const isTyped = !width && pointer.variable !== undefined;
  const size = isTyped ? await view.sizeOfVariable(operand) : READ_SIZES[width?.toLowerCase() ?? 'byte'];
  const { address } = pointerTo(view, pointer.value >>> 0);
  return { name, text: numberText(value, Math.max(bits, size * 8)), ...inMemory(address, size) };
}
