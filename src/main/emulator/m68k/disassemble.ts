import { hex, signed } from '../../../shared/format.ts';
import { Flow, type Instruction } from '../machine.ts';
import { costOf } from './cost.ts';
import { decode, type Decoded, type DecodedOperand } from './decode.ts';
import { hasShortForm, Mode, registerName, reverseRegisterMask, SIZE_LETTERS, type Size } from './modes.ts';
import { ADDRESS_MASK } from './state.ts';

const ILLEGAL_CYCLES = 34;
/** Later CPUs use these bits of an index word, and the 68000 ignores them. */
const UNUSED_INDEX_BITS = 0x700;

const signedHex = (value: number): string => (value < 0 ? '-' : '') + hex(Math.abs(value));

/** Formats the mask of `movem` as ranges, such as `d0-d2/a5`. */
function registerList(mask: number): string {
  const runs: string[] = [];
  for (let first = 0; first < 16; first++) {
    if (!((mask >> first) & 1)) continue;
    let last = first;
    while (last % 8 < 7 && (mask >> (last + 1)) & 1) last++;
    runs.push(registerName(first) + (last > first ? `-${registerName(last)}` : ''));
    first = last;
  }
  return runs.join('/');
}

/** Reads one instruction's extension words, and formats its operands. */
class OperandReader {
  readonly words: number[] = [];
  /** This is the last fixed address that an operand named. */
  lastAddress: number | undefined;
  /** This turns false once there are bits that no text would assemble to. */
  isExpressible = true;
  private readonly read: (address: number) => number;
  private readonly start: number;
  private readonly nameOf?: (address: number) => string | undefined;

  constructor(read: OperandReader['read'], start: number, nameOf: OperandReader['nameOf']) {
    this.read = read;
    this.start = start;
    this.nameOf = nameOf;
  }

  word(): number {
    const at = this.next;
    const word = (this.read(at & ADDRESS_MASK) << 8) | this.read((at + 1) & ADDRESS_MASK);
    this.words.push(word);
    return word;
  }

  formatAll({ form, operands }: Decoded): string {
    // The mask of `movem` comes first wherever the list stands.
    let mask = form.mnemonic === 'movem' ? this.word() : -1;
    if (mask >= 0 && operands[1].mode === Mode.preDecrement) mask = reverseRegisterMask(mask);
    if (mask === 0) this.isExpressible = false;
    const texts = operands.map((operand, index) =>
      operand.mode === Mode.registerList
        ? registerList(mask)
        : this.format(operand, form.operands[index].size ?? form.size),
    );
    if (form.mnemonic === 'link') texts[1] = `#${signedHex(signed(this.words[1], 16))}`;
    return texts.join(',');
  }

  private get next(): number {
    return this.start + this.words.length * 2;
  }

  private format({ mode, number }: DecodedOperand, size: Size): string {
    const register = registerName(number);
    const here = this.next;
    switch (mode) {
      case Mode.data:
      case Mode.address:
        return register;
      case Mode.indirect:
        return `(${register})`;
      case Mode.postIncrement:
        return `(${register})+`;
      case Mode.preDecrement:
        return `-(${register})`;
      case Mode.displacement: {
        const displacement = signed(this.word(), 16);
        // Without the size, the assembler would drop a displacement of zero.
        return displacement === 0 ? `(0.w,${register})` : `${signedHex(displacement)}(${register})`;
      }
      case Mode.indexed:
        return this.indexed(register, signedHex);
      case Mode.absoluteWord:
        return `(${this.named(signed(this.word(), 16) >>> 0)}).w`;
      case Mode.absoluteLong: {
        const address = this.word() * 0x10000 + this.word();
        return hasShortForm(address) ? `(${this.named(address)}).l` : this.named(address);
      }
      case Mode.pcDisplacement:
        return `${this.named(here + signed(this.word(), 16))}(pc)`;
      case Mode.pcIndexed:
        return this.indexed('pc', (displacement) => this.named(here + displacement));
      case Mode.immediate:
        return `#${this.immediate(size)}`;
      case Mode.quick:
        return `#${number}`;
      case Mode.shortBranch:
        return this.named(here + number);
      case Mode.wordBranch:
        return this.named(here + signed(this.word(), 16));
      default:
        return mode === Mode.ccr ? 'ccr' : mode === Mode.sr ? 'sr' : 'usp';
    }
  }

  private immediate(size: Size): string {
    const value = size === 4 ? this.word() * 0x10000 + this.word() : this.word();
    if (size === 1 && value > 0xff) this.isExpressible = false;
    return hex(size === 1 ? value & 0xff : value, size * 8);
  }

  private indexed(base: string, formatDisplacement: (displacement: number) => string): string {
    const word = this.word();
    if (word & UNUSED_INDEX_BITS) this.isExpressible = false;
    const index = `${registerName(word >> 12)}.${word & 0x800 ? 'l' : 'w'}`;
    return `${formatDisplacement(signed(word & 0xff))}(${base},${index})`;
  }

  private named(address: number): string {
    this.lastAddress = address & ADDRESS_MASK;
    if (address < 0) return signedHex(address);
    return (address === this.lastAddress ? this.nameOf?.(address) : undefined) ?? hex(address, 24);
  }
}

/** Words that no instruction's text assembles to come out as `dc.w`, with what they do in a comment. */
export function disassembleM68k(
  read: (address: number) => number,
  address: number,
  nameOf?: (address: number) => string | undefined,
): Instruction {
  const reader = new OperandReader(read, address, nameOf);
  const { words } = reader;
  const asData = (meaning: string): string =>
    `dc.w ${words.map((word) => hex(word, 16)).join(',')} ; ${meaning}`;
  const decoded = decode(reader.word());
  if (!decoded) {
    return {
      text: asData('illegal'),
      length: 2,
      cycles: ILLEGAL_CYCLES,
      flow: Flow.fault,
      conditional: false,
    };
  }

  const { form, operands } = decoded;
  const lastMode = operands.at(-1)?.mode;
  const suffix = lastMode === Mode.shortBranch ? '.s' : form.isSized ? `.${SIZE_LETTERS[form.size]}` : '';
  const text =
    `${form.mnemonic === 'dbf' ? 'dbra' : form.mnemonic}${suffix} ${reader.formatAll(decoded)}`.trimEnd();
  const isFactor = operands[0]?.mode === Mode.immediate && /^(mul|div)/.test(form.mnemonic);
  const cost = costOf(form, words.slice(0, form.mnemonic === 'movem' || isFactor ? 2 : 1));
  const hasTarget = (cost.flow === Flow.jump || cost.flow === Flow.call) && lastMode !== Mode.pcIndexed;
  return {
    text: reader.isExpressible ? text : asData(text),
    length: words.length * 2,
    ...cost,
    target: hasTarget ? reader.lastAddress : undefined,
  };
}
