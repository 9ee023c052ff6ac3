/**
 * The debug console's format specifiers. One is `%`, an optional width, a format, a source of two letters, and then
 * the source's parameter as raw bytes: `%4Xmw` and an address prints that word of memory in hex.
 */

/** A specifier reads the machine through this, which has no side effects. */
export interface ConsoleSources {
  memory(address: number): number;
  vram(address: number): number;
  palette(offset: number): number;
  vdpRegister(index: number): number;
  cpuRegister(name: string): number;
}

interface Value {
  number: number;
  bits: number;
}

const COMPLETE = /^%(\d{0,3})([duxXbas])(?:([mv][bw])(..)|([pv]r)(.))$/s;
const UNFINISHED = /^%\d{0,3}(?:[duxXbas](?:[mvp]|[mv][bw].?|[pv]r)?)?$/s;
const MAX_WIDTH = 256;
/** The source `vr` counts the VDP's registers, and from this index the bytes of the palette. */
const FIRST_PALETTE_INDEX = 16;

/** A register is given by its index here, or by the letter at that index. The alternate pairs have no letters. */
const REGISTERS = "b c d e h l f a pc sp ix iy bc de hl af r i bc' de' hl' af'".split(' ');
const REGISTER_LETTERS = 'bcdehlfapsxyBDHAri';

export function isUnfinishedSpecifier(text: string): boolean {
  return UNFINISHED.test(text);
}

function registerValue(parameter: string, sources: ConsoleSources): Value | null {
  const name = REGISTERS.at(parameter.charCodeAt(0)) ?? REGISTERS[REGISTER_LETTERS.indexOf(parameter)];
  return name ? { number: sources.cpuRegister(name), bits: name.length === 1 ? 8 : 16 } : null;
}

/** A number that is too wide loses its leading digits. */
function formatNumber({ number, bits }: Value, format: string, width: number): string {
  const isDecimal = format === 'd' || format === 'u';
  const signed = format === 'd' ? (number << (32 - bits)) >> (32 - bits) : number;
  const digits = signed.toString(isDecimal ? 10 : format === 'b' ? 2 : 16);
  const text = format === 'X' ? digits.toUpperCase() : digits;
  return width === 0 ? text : text.padStart(width, isDecimal ? ' ' : '0').slice(-width);
}

function formatString(byteAt: (offset: number) => number, width: number): string {
  let text = '';
  while (text.length < (width || MAX_WIDTH) && byteAt(text.length) !== 0)
    text += String.fromCharCode(byteAt(text.length));
  return text.padStart(width);
}

/** `specifier` and the result have a character for each byte. The result is null if it is not a valid specifier. */
export function expandSpecifier(specifier: string, sources: ConsoleSources): string | null {
  if (specifier === '%%') return '%';
  const match = COMPLETE.exec(specifier);
  if (!match) return null;
  const [, digits, format, memorySource, address, registerSource, index] = match;
  const width = Math.min(Number(digits), MAX_WIDTH);
  let value: Value | null;
  if (memorySource) {
    const start = address.charCodeAt(0) | (address.charCodeAt(1) << 8);
    const byteAt = (offset: number): number =>
      memorySource[0] === 'm' ? sources.memory(start + offset) : sources.vram(start + offset);
    const isWord = memorySource[1] === 'w';
    if (format === 's') return isWord ? null : formatString(byteAt, width);
    value = isWord ? { number: byteAt(0) | (byteAt(1) << 8), bits: 16 } : { number: byteAt(0), bits: 8 };
  } else if (registerSource === 'pr') {
    value = registerValue(index, sources);
  } else {
    const at = index.charCodeAt(0);
    const number =
      at < FIRST_PALETTE_INDEX ? sources.vdpRegister(at) : sources.palette(at - FIRST_PALETTE_INDEX);
    value = { number, bits: 8 };
  }
  if (!value || format === 's') return null;
  if (format !== 'a') return formatNumber(value, format, width);
  return value.bits === 8 ? String.fromCharCode(value.number).repeat(width || 1) : null;
}
