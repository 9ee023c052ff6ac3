/** The operands of one 68000 instruction as its data flow sees them: where they are, and what addresses them. */
import { bytesOf, type DataFlowBuilder, type Place, type RegisterByte } from '../data-flow.ts';
import type { Decoded, DecodedOperand } from './decode.ts';
import { Mode, registerName, reverseRegisterMask } from './modes.ts';
import { SP } from './state.ts';

const ABSENT: DecodedOperand = { mode: Mode.none, number: 0 };
/** In an index word, this bit makes the index the whole register and not its low word. */
const LONG_INDEX = 0x800;

function registerBytes(register: number, size = 4): RegisterByte[] {
  return bytesOf(register === SP ? 'sp' : registerName(register), size);
}

export const STACK_POINTER = registerBytes(SP);

/** Returns the bytes of a number in memory, least significant first, which is from the highest address down. */
export function inMemory(size: number, offset = 0): Place[] {
  return Array.from({ length: size }, (_, byte) => offset + size - 1 - byte);
}

const isInMemory = (mode: Mode): boolean => mode >= Mode.indirect && mode <= Mode.pcIndexed;

/** Returns the length in bytes of an operand's extension words. */
function extensionLength(mode: Mode, size: number): number {
  if (mode === Mode.absoluteLong || (mode === Mode.immediate && size === 4)) return 4;
  return mode >= Mode.displacement && mode <= Mode.immediate ? 2 : 0;
}

/** As in the interpreter, a lone operand is the target. */
export class InstructionOperands {
  readonly opcode: number;
  /** The size is in bytes. */
  readonly size: number;
  private readonly flow: DataFlowBuilder;
  private readonly wordAt: (offset: number) => number;
  /** `offset` is where the operand's extension words start, in bytes from the opcode. */
  private readonly from: DecodedOperand & { offset: number };
  private readonly to: DecodedOperand & { offset: number };

  constructor(flow: DataFlowBuilder, { form, operands }: Decoded, wordAt: (offset: number) => number) {
    this.flow = flow;
    this.wordAt = wordAt;
    this.opcode = wordAt(0);
    this.size = form.size;
    // The mask of `movem` comes first wherever its list stands.
    const offset = form.mnemonic === 'movem' ? 4 : 2;
    this.from = { ...(operands.at(-2) ?? ABSENT), offset };
    const sourceLength = extensionLength(this.from.mode, form.operands.at(-2)?.size ?? form.size);
    this.to = { ...(operands.at(-1) ?? ABSENT), offset: offset + sourceLength };
  }

  get sourceMode(): Mode {
    return this.from.mode;
  }

  get targetMode(): Mode {
    return this.to.mode;
  }

  /** The word after the opcode is a bit's number, or the mask of `movem`. */
  get secondWord(): number {
    return this.wordAt(2);
  }

  get pushesOrPops(): boolean {
    const { from, to } = this;
    return (
      (from.mode === Mode.postIncrement && from.number === SP) ||
      (to.mode === Mode.preDecrement && to.number === SP)
    );
  }

  /**
   * Returns where the source's bytes are, which for a constant is nowhere, and notes the registers that address them.
   */
  source(size = this.size): Place[] {
    return this.locate(this.from, size);
  }

  /** Does the same for the target. */
  target(size = this.size): Place[] {
    return this.locate(this.to, size);
  }

  /** Returns the registers that make up the effective address of `lea`, `pea`, `jmp` or `jsr`. */
  addressRegisters(): RegisterByte[] {
    return this.baseAndIndex(isInMemory(this.from.mode) ? this.from : this.to);
  }

  /** Returns the bytes of each register that `movem` lists, in the order that the registers lie in memory. */
  registerList(): RegisterByte[][] {
    const mask = this.to.mode === Mode.preDecrement ? reverseRegisterMask(this.secondWord) : this.secondWord;
    return Array.from({ length: 16 }, (_, register) => register)
      .filter((register) => (mask >> register) & 1)
      .map((register) => registerBytes(register));
  }

  private locate(operand: InstructionOperands['from'], size: number): Place[] {
    const { mode, number } = operand;
    if (mode === Mode.data || mode === Mode.address) return registerBytes(number, size);
    if (mode === Mode.ccr || mode === Mode.sr) return bytesOf('sr', mode === Mode.ccr ? 1 : 2);
    if (mode === Mode.usp) return bytesOf('usp', 4);
    if (!isInMemory(mode)) return [];
    if (mode === Mode.postIncrement || mode === Mode.preDecrement)
      this.flow.stepPointer(registerBytes(number));
    else this.flow.readAddress(this.baseAndIndex(operand));
    return inMemory(size);
  }

  private baseAndIndex({ mode, number, offset }: InstructionOperands['from']): RegisterByte[] {
    const base = mode <= Mode.indexed ? registerBytes(number) : [];
    if (mode !== Mode.indexed && mode !== Mode.pcIndexed) return base;
    const indexWord = this.wordAt(offset);
    return [...base, ...registerBytes(indexWord >> 12, indexWord & LONG_INDEX ? 4 : 2)];
  }
}
