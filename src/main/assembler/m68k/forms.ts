/** Finds the form of the instruction table that a line of source means. */
import { m68kForms, type Form, type OperandField } from '../../emulator/m68k/instructions.ts';
import { hasMode, Mode, SIZE_LETTERS } from '../../emulator/m68k/modes.ts';
import { SourceError } from '../core/errors.ts';
import type { Operand } from './operands.ts';

/** Lists the mnemonics that each one may stand for. They are tried after its own forms. */
const ALIASES: Record<string, string[]> = {
  move: ['movea'],
  add: ['adda', 'addi'],
  sub: ['suba', 'subi'],
  cmp: ['cmpa', 'cmpi'],
  addi: ['adda'],
  subi: ['suba'],
  cmpi: ['cmpa'],
  and: ['andi'],
  or: ['ori'],
  eor: ['eori'],
  dbra: ['dbf'],
  bhs: ['bcc'],
  blo: ['bcs'],
  dbhs: ['dbcc'],
  dblo: ['dbcs'],
  shs: ['scc'],
  slo: ['scs'],
};

/**
 * Some builds of AS take these for the plain instruction where the operands do not suit them, and released programs
 * rely on that.
 */
const PLAIN_MNEMONICS: Partial<Record<string, string>> = {
  movea: 'move',
  addi: 'add',
  subi: 'sub',
  andi: 'and',
  ori: 'or',
  eori: 'eor',
};

/** Lists the modes that an operand may be read as, where a field does not take the mode that was written. */
const ALTERNATIVE_MODES: Partial<Record<Mode, Mode[]>> = {
  [Mode.immediate]: [Mode.quick],
  [Mode.absoluteLong]: [Mode.shortBranch, Mode.wordBranch],
  [Mode.indirect]: [Mode.displacement],
  [Mode.data]: [Mode.registerList],
  [Mode.address]: [Mode.registerList],
};

let byMnemonic: Map<string, Form[]> | undefined;

export function formsByMnemonic(): Map<string, Form[]> {
  if (byMnemonic) return byMnemonic;
  const own = Map.groupBy(m68kForms(), (form) => form.mnemonic);
  byMnemonic = new Map(own);
  for (const [mnemonic, others] of Object.entries(ALIASES)) {
    byMnemonic.set(
      mnemonic,
      [mnemonic, ...others].flatMap((name) => own.get(name) ?? []),
    );
  }
  return byMnemonic;
}

export function modeIn(field: OperandField, { mode }: Operand): Mode | undefined {
  return hasMode(field.modes, mode)
    ? mode
    : ALTERNATIVE_MODES[mode]?.find((other) => hasMode(field.modes, other));
}

export function isBranch(form: Form): boolean {
  return form.operation === 'branch' || form.operation === 'bsr';
}

function takesSuffix(form: Form, suffix: string): boolean {
  if (suffix === SIZE_LETTERS[form.size]) return true;
  if (isBranch(form)) return suffix === (form.size === 1 ? 's' : 'l');
  if (form.mnemonic === 'swap') return suffix === 'l';
  return suffix === 'b' && form.operation === 'moveToStatus' && hasMode(form.operands[1].modes, Mode.ccr);
}

function fittingForms(mnemonic: string, operands: Operand[]): Form[] {
  return formsByMnemonic()
    .get(mnemonic)!
    .filter(
      (form) =>
        form.operands.length === operands.length &&
        form.operands.every((field, at) => modeIn(field, operands[at]) !== undefined) &&
        // `addi` stands for `adda` only with an immediate.
        (!/^(add|sub|cmp)i$/.test(mnemonic) || operands[0].mode === Mode.immediate),
    );
}

/** Returns the plain instruction that is meant where only that takes the operands, such as `move` for `movea a0,d0`. */
export function plainMnemonicFor(mnemonic: string, operands: Operand[]): string | undefined {
  const plain = PLAIN_MNEMONICS[mnemonic];
  if (plain === undefined || fittingForms(mnemonic, operands).length > 0) return undefined;
  // With a register as the target, `addi 5,d0` has more likely lost its `#`, and AS refuses it too.
  const isTaken =
    mnemonic === 'movea' ||
    (operands[0]?.mode === Mode.data && (mnemonic === 'eori' || operands[1]?.mode > Mode.address));
  return isTaken && fittingForms(plain, operands).length > 0 ? plain : undefined;
}

/** Returns the forms that take these operands and this size, the word-sized one first. It throws if there is none. */
export function matchingForms(mnemonic: string, suffix: string, operands: Operand[]): Form[] {
  const all = formsByMnemonic().get(mnemonic)!;
  if (!all.some((form) => form.operands.length === operands.length)) {
    const wanted = ['no operands', 'one operand', 'two operands'][all[0].operands.length];
    throw new SourceError(`${mnemonic} takes ${wanted}, not ${operands.length}.`);
  }
  const fitting = fittingForms(mnemonic, operands);
  if (fitting.length === 0) throw new SourceError(`${mnemonic} does not take these addressing modes.`);
  if (suffix === '') return fitting.sort((a, b) => Number(b.size === 2) - Number(a.size === 2));
  const sized = fitting.filter((form) => takesSuffix(form, suffix));
  if (sized.length > 0) return sized;
  const sizes = [...new Set(fitting.map((form) => `.${SIZE_LETTERS[form.size]}`))].join(' or ');
  throw new SourceError(`With these operands ${mnemonic} is ${sizes}, not .${suffix}.`);
}
