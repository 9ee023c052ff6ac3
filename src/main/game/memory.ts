/** These are the methods of a game that read and write its memory. */
import { counted, hex } from '../../shared/format.ts';
import type { Subject } from '../../shared/results.ts';
import type { Where } from './api.ts';
import { checkBits, checkCount } from './arguments.ts';
import type { LiveGame } from './live-game.ts';
import { mistake, shown } from './mistake.ts';
import type { Place } from './names.ts';

const SIZES = { byte: 1, word: 2, long: 4 };
/** This matches an expression with exactly one read of memory in it. */
const SINGLE_READ = /^[^[]*?(byte|word|long)?\s*\[([^[\]]*)\][^[]*$/i;

export function whereText({ machine }: LiveGame, where: Where): string {
  return typeof where === 'number' ? hex(where, machine.cpuSpec.addressBits) : String(where);
}

function checkFits({ machine }: LiveGame, address: number, count: number): void {
  const { addressBits } = machine.cpuSpec;
  if (address + count > 2 ** addressBits)
    throw mistake(
      `${counted(count, 'byte')} from ${hex(address, addressBits)} would run past the end of memory.`,
    );
}

/** Part of a C integer is seldom what was meant: on a 68000 its first byte is its highest, which is mostly 0. */
function checkWholeVariable(live: LiveGame, where: Where, size: number, advice: string): void {
  const actual = live.names.integerSize(where) ?? size;
  if (actual !== size) throw mistake(`${where} has ${counted(actual, 'byte')}, and not ${size}. ${advice}`);
}

/** A label in a bank that is not mapped is read from the ROM. */
function bytesAt(live: LiveGame, { address, site }: Place, count: number): number[] {
  const { machine, program } = live;
  checkFits(live, address, count);
  const isMapped = machine.siteOf(address) === site;
  const bytes: number[] = [];
  for (let offset = 0; offset < count; offset++)
    bytes.push(isMapped ? machine.peek(address + offset) : (program.rom[site + offset] ?? 0xff));
  return bytes;
}

/** Nothing writes the ROM, so there is no one to blame for its bytes. */
function subjectAt({ machine }: LiveGame, { address, site }: Place, size: number): Subject | undefined {
  return machine.isRam(address) && machine.siteOf(address) === site
    ? { kind: 'memory', address, bits: 8 * size }
    : undefined;
}

export function readNumber(live: LiveGame, method: keyof typeof SIZES, where: Where): number {
  live.allow(method, 'check', 'answer');
  const place = live.names.place(where);
  checkWholeVariable(live, where, SIZES[method], `Read it with game.value('[${where}]'), or game.bytes.`);
  const bytes = bytesAt(live, place, SIZES[method]);
  if (!live.machine.cpuSpec.bigEndian) bytes.reverse();
  const value = bytes.reduce((high, byte) => high * 256 + byte);
  const text = (): string => `${method} ${whereText(live, where)} is ${value}`;
  live.step('read', text, () => live.reads.add(value, subjectAt(live, place, bytes.length), live.moment));
  return value;
}

export function readBytes(live: LiveGame, where: Where, count: number): number[] {
  live.allow('bytes', 'check', 'answer');
  const place = live.names.place(where);
  const bytes = bytesAt(
    live,
    place,
    checkCount(count, 'The number of bytes', 1, 2 ** live.machine.cpuSpec.addressBits),
  );
  const text = (): string => `bytes ${whereText(live, where)} ${count}`;
  live.step('read', text, () => live.reads.add([...bytes], subjectAt(live, place, 1), live.moment));
  return bytes;
}

export function readValue(live: LiveGame, expression: string): number {
  live.allow('value', 'check', 'answer');
  const { names, machine, reads } = live;
  const value = names.expression(expression).evaluate();
  live.step(
    'read',
    () => `value ${expression} is ${value}`,
    () => {
      const field = live.fields.byName.get(expression.trim().toLowerCase());
      if (field) return reads.add(value, field.subject, machine.cycles);
      const [, keyword, inner] = SINGLE_READ.exec(expression) ?? [];
      if (inner === undefined) return reads.add(value, undefined, live.moment);
      const address = names.expression(inner).evaluate() & (2 ** machine.cpuSpec.addressBits - 1);
      const place = { address, site: machine.siteOf(address) };
      const size = keyword
        ? SIZES[keyword.toLowerCase() as keyof typeof SIZES]
        : names.integerSize(inner.trim());
      reads.add(value, subjectAt(live, place, size ?? 1), live.moment);
    },
  );
  return value;
}

function checkBytes(given: unknown): number[] {
  if (typeof given === 'number') return [checkBits(given, 'A byte', 8)];
  const length = typeof given === 'object' ? (given as ArrayLike<unknown> | null)?.length : undefined;
  if (!length) throw mistake(`game.write takes a byte or a list of bytes, and was given ${shown(given)}.`);
  return Array.from(given as ArrayLike<unknown>, (byte) => checkBits(byte, 'A byte', 8));
}

export function write(live: LiveGame, where: Where, byteOrBytes: unknown): void {
  live.allow('write', 'answer');
  const { machine } = live;
  const { address, site } = live.names.place(where);
  const bytes = checkBytes(byteOrBytes);
  if (typeof byteOrBytes === 'number')
    checkWholeVariable(live, where, 1, "Give a list of its bytes, in the CPU's byte order.");
  checkFits(live, address, bytes.length);
  const outside =
    machine.siteOf(address) === site ? bytes.findIndex((_, offset) => !machine.isRam(address + offset)) : 0;
  if (outside >= 0)
    throw mistake(
      `game.write writes only RAM, and ${hex(address + outside, machine.cpuSpec.addressBits)} is not RAM.`,
    );
  live.checkLimits();
  live.step(
    'write',
    () => `write ${whereText(live, where)}`,
    (location) => {
      live.runner.write({ address, bytes });
      live.record({ kind: 'write', cycle: machine.cycles, address, bytes, ...(location && { location }) });
    },
  );
}
