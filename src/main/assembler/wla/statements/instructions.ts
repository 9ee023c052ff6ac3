import { SourceError } from '../../core/errors.ts';
import { findForm, VALUE, z80Mnemonics, type Form } from '../../z80/encoder.ts';
import { Parser } from '../expressions/parser.ts';
import { visibleName } from '../values/definitions.ts';
import { BYTE_OPERAND, DISPLACEMENT, JUMP, store, WORD, type Field } from '../values/fields.ts';
import type { NameTable } from '../values/names.ts';
import type { Expression, Statement } from '../values/values.ts';

const FIELDS = { n: BYTE_OPERAND, nn: WORD, d: DISPLACEMENT, rel: JUMP };

/** WLA DX accepts these spellings besides Zilog's. */
const KEYWORD_ALIASES: Partial<Record<string, string>> = {
  hx: 'ixh',
  lx: 'ixl',
  hy: 'iyh',
  ly: 'iyl',
  equ: 'z',
  neq: 'nz',
  lss: 'c',
  lst: 'c',
  geq: 'nc',
  gte: 'nc',
  neg: 'm',
  pos: 'p',
};
const FORM_ALIASES: Partial<Record<string, string>> = {
  'ex af,af': "af,af'",
  'ex hl,de': 'de,hl',
  'ex hl,(sp)': '(sp),hl',
  'ex ix,(sp)': '(sp),ix',
  'ex iy,(sp)': '(sp),iy',
  'in a,#': 'a,(#)',
  'in (c)': 'f,(c)',
  'jp hl': '(hl)',
  'jp ix': '(ix)',
  'jp iy': '(iy)',
};
const NAMES_ACCUMULATOR = new Set(['add', 'adc', 'sbc']);
const IMPLIES_ACCUMULATOR = new Set(['sub', 'and', 'xor', 'or', 'cp']);

/** Matches a register or a condition. An apostrophe after one marks a shadow register for the reader, and is ignored. */
const KEYWORD =
  /^(?:[a-fhilmprz]|af|bc|de|hl|sp|i[xy][hl]?|[hl][xy]|n[zc]|p[eo]|equ|neq|ls[st]|gte|geq|neg|pos)'?$/i;
const POINTER = /^\s*(c|bc|de|hl|sp|ix|iy)'?\s*$/i;
const INDEXED = /^\s*(i[xy])\s*([+-].*)$/i;
const MAY_HIDE_COMMA = /["'{]|[([][^)\]]*[,([]/;
const NESTING = /"(?:[^"\\]|\\.)*"|(?<!\w)'(?:\\.|.)'|[,()[\]{}]/g;
/** `ld b,rlc (ix+1)` is `rlc (ix+1),b`. */
const COPYING_SHIFT = /^([a-ehl])\s*,\s*(rlc?|rrc?|sl[al1]|sr[al]|res|set)\s+(.*[([]\s*i[xy].*)$/i;

/** `ld pc,hl` is `jp (hl)`. */
const LOAD_PC = /^pc\s*,\s*(hl'?|i[xy])$/i;

/** An interpretation is one way to read an operand: its shape, and the text of the value in it. */
type Interpretation = [shape: string, value: string];

export function isMnemonic(word: string): boolean {
  if (word.length > 4) return false;
  const lower = word.toLowerCase();
  return lower === 'sl1' || z80Mnemonics().has(lower);
}

/** Returns null when the Z80 has no such instruction. */
export function compileInstruction(names: NameTable, word: string, operandText: string): Statement | null {
  const mnemonic = word.toLowerCase().replace('sl1', 'sll');
  const copying = mnemonic === 'ld' ? COPYING_SHIFT.exec(operandText) : null;
  if (copying) return compileInstruction(names, copying[2], `${copying[3]},${copying[1]}`);
  const counter = mnemonic === 'ld' ? LOAD_PC.exec(operandText) : null;
  if (counter) return compileInstruction(names, 'jp', counter[1]);
  const operands = splitOperands(mnemonic === 'rst' ? operandText || '0' : operandText).map(interpretations);
  if (operands.length === 1 && NAMES_ACCUMULATOR.has(mnemonic)) operands.unshift([['a', '']]);
  if (operands.length === 2 && IMPLIES_ACCUMULATOR.has(mnemonic) && operands[0][0][0] === 'a')
    operands.shift();
  if (operands.length > 3) return null;
  const choice = operands.map((options) => options[0]);
  const form = chooseForm(mnemonic, operands, choice, 0);
  return form ? compileForm(names, mnemonic, form, choice) : null;
}

/** Tries the interpretations of each operand from `index` on, and leaves the ones that fit in `choice`. */
function chooseForm(
  mnemonic: string,
  operands: Interpretation[][],
  choice: Interpretation[],
  index: number,
): Form | undefined {
  if (index === operands.length) {
    const shapes = choice.map((reading) => reading[0]).join();
    return findForm(mnemonic, shapes) ?? findForm(mnemonic, FORM_ALIASES[`${mnemonic} ${shapes}`] ?? shapes);
  }
  for (let option = 0; option < operands[index].length; option++) {
    choice[index] = operands[index][option];
    const form = chooseForm(mnemonic, operands, choice, index + 1);
    if (form) return form;
  }
  return undefined;
}

function splitOperands(text: string): string[] {
  if (!text.includes(',')) return text === '' ? [] : [text];
  if (!MAY_HIDE_COMMA.test(text)) return text.split(',').map((operand) => operand.trim());
  const operands: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: mark, index } of text.matchAll(NESTING)) {
    if ('([{'.includes(mark)) depth++;
    else if (')]}'.includes(mark)) depth--;
    else if (mark === ',' && depth === 0) operands.push(text.slice(start, (start = index + 1) - 1).trim());
  }
  return [...operands, text.slice(start).trim()];
}

/**
 * Returns the text inside an operand whose first bracket closes at its very end. So `(1)+(2)` is a sum, and not an
 * address.
 */
function bracketed(text: string): string | null {
  if (text[0] !== '(' && text[0] !== '[') return null;
  if (/^.[^()[\]"']*[)\]]$/.test(text)) return text.slice(1, -1);
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(NESTING)) {
    if (mark === '(' || mark === '[') depth++;
    else if ((mark === ')' || mark === ']') && --depth === 0)
      return index === text.length - 1 ? text.slice(1, -1) : null;
  }
  return null;
}

/**
 * Returns the ways to read an operand, likeliest first. A register's name may also be a definition's, and brackets
 * may only group.
 */
function interpretations(text: string): Interpretation[] {
  if (KEYWORD.test(text)) {
    const keyword = text.toLowerCase().replace("'", '');
    return [
      [KEYWORD_ALIASES[keyword] ?? keyword, ''],
      [VALUE, text],
    ];
  }
  const inner = bracketed(text);
  if (inner === null) return [[VALUE, text]];
  const pointer = POINTER.exec(inner)?.[1].toLowerCase();
  if (pointer === 'ix' || pointer === 'iy')
    return [
      [`(${pointer})`, ''],
      [`(${pointer}+${VALUE})`, '0'],
    ];
  if (pointer !== undefined)
    return [[`(${pointer})`, ''], ...(pointer === 'c' ? [[`(${VALUE})`, inner] as Interpretation] : [])];
  const indexed = INDEXED.exec(inner);
  if (indexed) return [[`(${indexed[1].toLowerCase()}+${VALUE})`, indexed[2].replace(/^\+/, '')]];
  return [
    [`(${VALUE})`, inner],
    [VALUE, text],
  ];
}

function compileValue(names: NameTable, [shape, text]: Interpretation, field: Field): Expression {
  const parser = new Parser(names, text);
  parser.isBracketed = shape !== VALUE;
  parser.notMask = field === WORD ? 0xffff : 0xff;
  const value = parser.expression();
  if (!parser.cursor.atEnd()) throw parser.cursor.unexpected('the end of the operand');
  return value;
}

const LEADING_NAME = /^\s*([a-z_][\w.]*)(?![\w.\\{])/i;

/** Makes an address operand record the name that it starts with, which tells variables from constants. */
function notingAccess(names: NameTable, text: string, value: Expression): Expression {
  const leading = LEADING_NAME.exec(text);
  if (!leading) return value;
  const name = names.get(leading[1]);
  return (unit) => {
    unit.build.accessed.add(visibleName(unit, name));
    return value(unit);
  };
}

function selectorField(mnemonic: string, opcodes: Map<number, number>): Field {
  return {
    size: 1,
    labels: 'address',
    write(bytes, position, value) {
      const opcode = opcodes.get(value);
      if (opcode === undefined) {
        const allowed = [...opcodes.keys()].sort((a, b) => a - b).join(', ');
        throw new SourceError(
          `"${mnemonic}" takes ${opcodes.size > 1 ? 'one of' : 'only'} ${allowed} here, not ${value}.`,
        );
      }
      bytes[position] = opcode;
    },
  };
}

/** A slot holds an operand's value, and says where it goes in its instruction. */
interface OperandSlot {
  field: Field;
  offset: number;
  value: Expression;
  next: OperandSlot | null;
}

function compileForm(names: NameTable, mnemonic: string, form: Form, choice: Interpretation[]): Statement {
  const { bytes, selector } = form;
  let first: OperandSlot | null = null;
  if (selector) {
    const field = selectorField(mnemonic, selector.opcodes);
    first = {
      field,
      offset: bytes.length - 1,
      value: compileValue(names, choice[selector.operand], field),
      next: null,
    };
  }
  for (let index = form.values.length - 1; index >= 0; index--) {
    const { operand, field: kind, offset } = form.values[index];
    const field = FIELDS[kind];
    const [shape, text] = choice[operand];
    const value = compileValue(names, choice[operand], field);
    const isAccess = field === WORD && shape !== VALUE;
    first = { field, offset, value: isAccess ? notingAccess(names, text, value) : value, next: first };
  }
  return instruction(bytes, first);
}

function instruction(bytes: number[], first: OperandSlot | null): Statement {
  return (unit) => {
    const { output } = unit;
    const start = output.reserve(bytes.length, unit.frame(), true);
    for (let index = 0; index < bytes.length; index++) output.bytes[start + index] = bytes[index];
    if (first === null) return;
    // While the operands are evaluated, the current address must be that of the instruction.
    output.position = start;
    try {
      for (let slot: OperandSlot | null = first; slot !== null; slot = slot.next) {
        store(unit, slot.field, start + slot.offset, slot.value(unit));
      }
    } finally {
      output.position = start + bytes.length;
    }
  };
}
