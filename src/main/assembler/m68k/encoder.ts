/** Encodes one 68000 instruction as words, choosing short forms as AS does. */
import { hex } from '../../../shared/format.ts';
import { operandBits } from '../../emulator/m68k/decode.ts';
import type { Form, OperandField } from '../../emulator/m68k/instructions.ts';
import { hasMode, hasShortForm, Mode, reverseRegisterMask } from '../../emulator/m68k/modes.ts';
import { isBranch, matchingForms, modeIn, plainMnemonicFor } from './forms.ts';
import { parseOperand, type Operand, type RegisterLookup } from './operands.ts';

interface EncodingContext {
  /** This is the address of the instruction being encoded. */
  address: number;
  registerOf: RegisterLookup;
  number(expression: string): number;
  /**
   * Records an error that counts only in the last pass. Encoding continues, so that the instruction's length is
   * right.
   */
  deferError(message: string): void;
  warn(message: string): void;
  /** Returns whether the pass before put a word-sized `bsr` just before this address. */
  followsWordBsr(address: number): boolean;
}

interface Encoded {
  form: Form;
  words: number[];
}

const NOP = 0x4e71;
const SHIFTS = /^(as|ls|ro|rox)[lr]$/;
const ONE: Operand = { mode: Mode.immediate, number: 0, expression: '1' };

function inRange(
  context: EncodingContext,
  value: number,
  low: number,
  high: number,
  subject: string,
): number {
  if (value < low || value > high)
    context.deferError(`${subject} is ${value}, but must be from ${low} to ${high}.`);
  return value;
}

function signedIn(context: EncodingContext, value: number, bits: number, subject: string): number {
  return inRange(context, value, -(2 ** (bits - 1)), 2 ** (bits - 1) - 1, subject) & (2 ** bits - 1);
}

/** Rewrites the spellings that the instruction table lacks into ones that it has. */
function normalized(mnemonic: string, operands: Operand[], context: EncodingContext): Operand[] {
  const [first, second] = operands;
  if (mnemonic === 'exg' && first?.mode === Mode.address && second?.mode === Mode.data)
    return operands.toReversed();
  if (!SHIFTS.test(mnemonic)) return operands;
  if (operands.length === 1 && first.mode === Mode.data) return [ONE, first];
  if (operands.length !== 2 || first.mode !== Mode.immediate || second.mode === Mode.data) return operands;
  inRange(context, context.number(first.expression), 1, 1, 'The count of a shift in memory');
  return [second];
}

function encodeBranch(forms: Form[], target: number, context: EncodingContext): Encoded {
  const distance = (target - context.address - 2) | 0;
  const isCall = forms[0].operation === 'bsr';
  // A `bsr` to the next instruction needs the word form, and must keep it although its distance has then become 2.
  const isEmptyCall = isCall && (distance === 0 || (distance === 2 && context.followsWordBsr(target)));
  const form = distance >= -128 && distance <= 127 && !isEmptyCall ? forms.at(-1)! : forms[0];
  if (form.size === 2) return { form, words: [form.opcode, signedIn(context, distance, 16, 'The distance')] };
  if (distance !== 0) return { form, words: [form.opcode | signedIn(context, distance, 8, 'The distance')] };
  if (isCall) context.deferError('A short bsr cannot call the next instruction. Use bsr.w.');
  else if (forms.length === 1)
    context.warn('A short branch cannot go to the next instruction, so this is a nop.');
  return { form, words: [NOP] };
}

function quickValue(field: OperandField, value: number, context: EncodingContext): number {
  if (field.bits === 3) return inRange(context, value, 1, 8, 'The count');
  if (field.bits === 4) return inRange(context, value, 0, 15, "The trap's number");
  if (value > 127 && value < 256)
    context.warn(`moveq extends the sign, so this loads ${hex((value | ~0xff) >>> 0)}.`);
  return inRange(context, value >= 2 ** 31 && value < 2 ** 32 ? value | 0 : value, -128, 255, 'The value');
}

function immediateWords(form: Form, field: OperandField, value: number, context: EncodingContext): number[] {
  const bits = (field.size ?? form.size) * 8;
  inRange(context, value, -(2 ** (bits - 1)), 2 ** bits - 1, 'The value');
  if (field.size && value >= form.size * 8) {
    context.warn(
      `This operand has ${form.size * 8} bits, so bit ${value} means bit ${value % (form.size * 8)}.`,
    );
  }
  return bits === 32 ? [value >>> 16, value & 0xffff] : [value & (2 ** bits - 1)];
}

/** Appends an operand's extension words, and adds its bits to the opcode. */
function encodeOperand(
  { form, words }: Encoded,
  field: OperandField,
  operand: Operand,
  context: EncodingContext,
): void {
  let mode = modeIn(field, operand)!;
  let { number } = operand;
  const value =
    operand.expression === '' && operand.mode !== Mode.immediate ? 0 : context.number(operand.expression);
  const fromHere = (value - context.address - words.length * 2) | 0;
  switch (mode) {
    case Mode.displacement:
      if (value === 0 && !operand.width && hasMode(field.modes, Mode.indirect)) mode = Mode.indirect;
      else words.push(signedIn(context, value, 16, 'The displacement'));
      break;
    case Mode.indexed:
      words.push(operand.index! | signedIn(context, value, 8, 'The displacement'));
      break;
    case Mode.pcDisplacement:
    case Mode.wordBranch:
      words.push(signedIn(context, fromHere, 16, 'The distance'));
      break;
    case Mode.pcIndexed:
      words.push(operand.index! | signedIn(context, fromHere, 8, 'The distance'));
      break;
    case Mode.absoluteLong:
      inRange(context, value, -(2 ** 31), 2 ** 32 - 1, 'The address');
      if (operand.width ? operand.width === 'w' : hasShortForm(value)) {
        if (!hasShortForm(value))
          context.deferError(`The address ${hex(value >>> 0, 24)} has no short form.`);
        mode = Mode.absoluteWord;
      } else {
        words.push(value >>> 16);
      }
      words.push(value & 0xffff);
      break;
    case Mode.immediate:
      words.push(...immediateWords(form, field, value, context));
      break;
    case Mode.quick:
      number = quickValue(field, value, context);
  }
  words[0] |= operandBits(field, { mode, number });
}

/** Returns the register mask of `movem`, which comes before any other extension word. */
function registerMask(form: Form, operands: Operand[]): number {
  const list = operands[form.operation === 'saveRegisters' ? 0 : 1];
  const mask = list.mode === Mode.registerList ? list.number : 1 << list.number;
  return operands[1].mode === Mode.preDecrement ? reverseRegisterMask(mask) : mask;
}

/** `mnemonic` is one of `formsByMnemonic`; it and `suffix` are in lower case. */
export function encode(mnemonic: string, suffix: string, texts: string[], context: EncodingContext): Encoded {
  const written = texts.map((text) => parseOperand(text, context.registerOf));
  const operands = normalized(mnemonic, written, context);
  const plain = plainMnemonicFor(mnemonic, operands);
  if (plain) context.warn(`${mnemonic} does not take these addressing modes, so this is a plain ${plain}.`);
  const forms = matchingForms(plain ?? mnemonic, suffix, operands);
  const [form] = forms;
  if (isBranch(form)) return encodeBranch(forms, context.number(operands[0].expression), context);
  const encoded = { form, words: [form.opcode] };
  if (form.mnemonic === 'movem') encoded.words.push(registerMask(form, operands));
  form.operands.forEach((field, at) => encodeOperand(encoded, field, operands[at], context));
  return encoded;
}
