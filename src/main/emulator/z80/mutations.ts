import type { MutationKind } from '../../../shared/mutation.ts';
import { Flow } from '../machine.ts';
import { offByOneConstant, OFF_BY_ONE, opposites, type Mutation } from '../mutation.ts';
import { decodeZ80 } from './disassemble.ts';
import { z80Instructions, type Z80Instruction } from './instructions.ts';

const OPPOSITE_CONDITIONS = opposites('z/nz c/nc pe/po p/m');
const OPPOSITE_MNEMONICS = opposites(
  `inc/dec add/sub adc/sbc and/or set/res rlca/rrca rla/rra rlc/rrc rl/rr sla/srl rld/rrd
   ldi/ldd ldir/lddr cpi/cpd cpir/cpdr ini/ind inir/indr outi/outd otir/otdr`,
);
const BIT_MNEMONICS = ['bit', 'set', 'res'];
/** Losing half of a push and pop only wrecks the stack, which says nothing of the tests. */
const NEVER_DROPPED = ['nop', 'push', 'pop'];

let byText: Map<string, Z80Instruction> | undefined;

/** `add a,b` and `sub b` differ in whether they name the accumulator. */
function textOf(mnemonic: string, operands: string[]): string {
  return `${mnemonic} ${mnemonic === 'add' && operands[0] === 'a' ? operands.at(-1) : operands.join()}`;
}

/**
 * Encodes the given instruction with the values of `code`'s fields. It gives nothing if there is no such instruction of
 * the same length.
 */
function reencode(code: Uint8Array, kind: MutationKind, mnemonic: string, operands: string[]): Mutation[] {
  byText ??= new Map(
    z80Instructions()
      .filter(({ canonical }) => canonical)
      .map((entry) => [textOf(entry.mnemonic, entry.operands), entry]),
  );
  const entry = byText.get(textOf(mnemonic, operands));
  if (entry?.length !== code.length) return [];
  const bytes = Uint8Array.from(code, (byte, offset) => {
    const part = entry.encoding[offset];
    return typeof part === 'number' ? part : byte;
  });
  return [{ kind, bytes }];
}

/** Changes immediates and bit numbers. Ports, and addresses in brackets, are left alone since they are not amounts. */
function offByOne(code: Uint8Array, { mnemonic, operands, flow }: Z80Instruction): Mutation[] {
  if (BIT_MNEMONICS.includes(mnemonic)) {
    const [bit, ...rest] = operands;
    return OFF_BY_ONE.flatMap(({ kind, step }) =>
      reencode(code, kind, mnemonic, [`${+bit + step}`, ...rest]),
    );
  }
  const size = ['{n}', '{nn}'].indexOf(operands.at(-1) ?? '') + 1;
  return size > 0 && flow === Flow.next ? offByOneConstant(code, code.length - size, size, false) : [];
}

export function z80Mutations(code: Uint8Array): Mutation[] {
  const entry = decodeZ80((offset) => code[offset]);
  if (entry?.length !== code.length) return [];
  const { mnemonic, operands, cyclesTaken } = entry;
  const [first, ...rest] = operands;
  const condition = cyclesTaken === undefined ? undefined : OPPOSITE_CONDITIONS.get(first);
  // `or a` and `and a` are two spellings of one test.
  const isTestOfA = first === 'a' && (mnemonic === 'or' || mnemonic === 'and');
  const opposite = isTestOfA ? undefined : OPPOSITE_MNEMONICS.get(mnemonic);
  const kept = mnemonic === 'add' && first === 'a' ? rest : operands;
  return [
    ...(condition ? reencode(code, 'condition', mnemonic, [condition, ...rest]) : []),
    ...(opposite ? reencode(code, 'opposite', opposite, kept) : []),
    ...offByOne(code, entry),
    ...(NEVER_DROPPED.includes(mnemonic)
      ? []
      : [{ kind: 'drop', bytes: new Uint8Array(code.length) } as const]),
  ];
}
