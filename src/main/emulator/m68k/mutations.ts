import type { MutationKind } from '../../../shared/mutation.ts';
import { offByOneConstant, OFF_BY_ONE, opposites, type Mutation } from '../mutation.ts';
import { decode, operandBits, type Decoded } from './decode.ts';
import { m68kForms } from './instructions.ts';
import { Mode } from './modes.ts';

const NOP = [0x4e, 0x71];
const STACK_POINTER = 15;
const OPPOSITE_MNEMONICS = opposites(
  `add/sub adda/suba addi/subi addq/subq addx/subx abcd/sbcd and/or andi/ori bset/bclr
   asl/asr lsl/lsr rol/ror roxl/roxr`,
);
const CONDITIONAL_OPERATIONS = ['branch', 'loop', 'set'];
/** The constants of these operations are a vector, a frame's size or status bits, and not amounts. */
const NO_AMOUNT = /^(trap|link|stop)$|Status$/;

function withOpcode(code: Uint8Array, kind: MutationKind, opcode: number): Mutation {
  return { kind, bytes: Uint8Array.of(opcode >> 8, opcode, ...code.subarray(2)) };
}

/** Conditions come in pairs that differ in their lowest bit. The first pair, always and never, tests nothing. */
function flipped(code: Uint8Array, opcode: number, { form }: Decoded): Mutation[] {
  const isConditional = CONDITIONAL_OPERATIONS.includes(form.operation) && (opcode & 0x0e00) !== 0;
  return isConditional ? [withOpcode(code, 'condition', opcode ^ 0x0100)] : [];
}

function opposite(code: Uint8Array, opcode: number, { form }: Decoded): Mutation[] {
  const mnemonic = OPPOSITE_MNEMONICS.get(form.mnemonic);
  const fields = JSON.stringify(form.operands);
  const other = m68kForms().find(
    (each) =>
      each.mnemonic === mnemonic && each.size === form.size && JSON.stringify(each.operands) === fields,
  );
  return other ? [withOpcode(code, 'opposite', opcode ^ form.opcode ^ other.opcode)] : [];
}

function offByOne(code: Uint8Array, opcode: number, { form, operands }: Decoded): Mutation[] {
  const [[source], [field]] = [operands, form.operands];
  if (!source || NO_AMOUNT.test(form.operation)) return [];
  if (source.mode === Mode.immediate) {
    const size = field.size ?? form.size;
    // A byte is the low half of its word.
    return offByOneConstant(code, size === 1 ? 3 : 2, size, true);
  }
  if (source.mode !== Mode.quick) return [];
  return OFF_BY_ONE.flatMap(({ kind, step }) => {
    const number = source.number + step;
    const changed = opcode ^ operandBits(field, source) ^ operandBits(field, { ...source, number });
    return decode(changed)?.operands[0].number === number ? [withOpcode(code, kind, changed)] : [];
  });
}

/** Changing one end of a push and pop only wrecks the stack, which says nothing of the tests. */
function movesStack({ form, operands }: Decoded): boolean {
  const isStack = (mode: Mode, index: number): boolean =>
    mode === Mode.preDecrement ||
    mode === Mode.postIncrement ||
    (mode === Mode.address && index === operands.length - 1);
  return (
    ['pea', 'link', 'unlk'].includes(form.mnemonic) ||
    operands.some(({ mode, number }, index) => number === STACK_POINTER && isStack(mode, index))
  );
}

export function m68kMutations(code: Uint8Array): Mutation[] {
  const opcode = (code[0] << 8) | code[1];
  const decoded = decode(opcode);
  if (!decoded || decoded.form.mnemonic === 'nop') return [];
  const constants = offByOne(code, opcode, decoded);
  // An argument that is pushed may still be off by one.
  if (movesStack(decoded)) return decoded.operands.at(-1)?.mode === Mode.preDecrement ? constants : [];
  return [
    ...flipped(code, opcode, decoded),
    ...opposite(code, opcode, decoded),
    ...constants,
    { kind: 'drop', bytes: Uint8Array.from(code, (_, offset) => NOP[offset % 2]) },
  ];
}
