/** These directives emit data, reserve space and set the location counter. */
import { identityCharset, paddingTo } from '../../core/bytes.ts';
import { SourceError } from '../../core/errors.ts';
import type { Directive } from '../statements/directive.ts';
import type { Statement } from '../statements/lines.ts';
import { ADDRESS_SPACE, type Pass } from '../statements/pass.ts';
import { toInteger } from '../values/values.ts';

const SIZES = new Map([
  ['', 2],
  ['b', 1],
  ['w', 2],
  ['l', 4],
  ['q', 8],
]);
const REPEATED = /^\[([^\]]*)\]\s*(.*)$/s;

function sizeOf({ operation, attribute }: Statement): number {
  const size = SIZES.get(attribute);
  if (!size)
    throw new SourceError(`Zester supports ${operation}.b, .w, .l and .q, not ${operation}.${attribute}.`);
  return size;
}

function count(pass: Pass, text: string): number {
  return pass.evaluator.knownNumber(text, 0, ADDRESS_SPACE, 'The count');
}

/**
 * Returns the bytes of one operand of `dc`. A string gives an item for each character, unless it is in single quotes
 * and fits one item.
 */
function itemBytes({ evaluator }: Pass, text: string, size: number): number[] {
  const value = evaluator.value(text);
  const isText = typeof value === 'string' && !(text[0] === "'" && value.length > 0 && value.length <= size);
  const bits = size * 8;
  const bytes: number[] = [];
  for (const item of isText ? value : [value]) {
    const number = toInteger(item, evaluator);
    if (BigInt.asIntN(bits, number) !== number && BigInt.asUintN(bits, number) !== number) {
      evaluator.deferError(`The value ${number} does not fit in ${bits} bits.`);
    }
    for (let shift = bits - 8; shift >= 0; shift -= 8) bytes.push(Number((number >> BigInt(shift)) & 0xffn));
  }
  return bytes;
}

function repeated(bytes: number[], times: number): ArrayLike<number> {
  if (times === 1 || bytes.length === 0) return bytes;
  if (bytes.length * times > ADDRESS_SPACE)
    throw new SourceError('This is more data than the 68000 can address.');
  return Buffer.alloc(bytes.length * times, Uint8Array.from(bytes));
}

function defineConstants(pass: Pass, statement: Statement): void {
  const size = sizeOf(statement);
  const items = statement.operands.map((operand) => {
    const match = REPEATED.exec(operand);
    return match ? { times: count(pass, match[1]), text: match[2] } : { times: 1, text: operand };
  });
  const isReserving = items.every(({ text }) => text === '?');
  if (size > 1) pass.padToWord(!isReserving);
  if (isReserving) return items.forEach(({ times }) => pass.skip(times * size));
  // All operands are evaluated before any is emitted, because `*` means the start of the line in each.
  for (const bytes of items.map(({ times, text }) => repeated(itemBytes(pass, text, size), times)))
    pass.emit(bytes);
}

function address(pass: Pass, text: string): number {
  if (pass.structs.length > 0) throw new SourceError('The address cannot be set inside a struct.');
  return pass.evaluator.knownNumber(text, -(2 ** 31), 2 ** 32 - 1, 'The address');
}

function moveTo(pass: Pass, origin: number): void {
  if (origin < 0 || origin >= ADDRESS_SPACE)
    throw new SourceError('This address is outside $000000 to $FFFFFF.');
  pass.origin = origin;
}

function setCharset({ evaluator }: Pass, { operands }: Statement): void {
  if (operands.length === 0) return void (evaluator.charset = identityCharset());
  if (operands.length === 1)
    throw new SourceError('Zester does not support charset with a file. Give ranges.');
  const charset = evaluator.charset.slice();
  const code = (text: string): number => {
    const value = evaluator.knownValue(text);
    const isCharacter = typeof value === 'string' && value.length === 1;
    return isCharacter ? value.charCodeAt(0) & 0xff : evaluator.knownNumber(text, 0, 255, 'The code');
  };
  const first = code(operands[0]);
  const second = evaluator.knownValue(operands[1]);
  if (operands.length === 2 && typeof second === 'string') {
    [...second].forEach((character, at) => (charset[first + at] = character.charCodeAt(0)));
  } else {
    const last = operands.length === 3 ? code(operands[1]) : first;
    for (let at = first; at <= last; at++) charset[at] = code(operands.at(-1)!) + at - first;
  }
  evaluator.charset = charset;
}

export const DATA_DIRECTIVES: Record<string, Directive> = {
  dc: { operands: [1, Infinity], run: defineConstants },
  dcb: {
    operands: [1, 2],
    run(pass, statement) {
      const [times, value = '0'] = statement.operands;
      defineConstants(pass, { ...statement, operands: [`[${times}]${value}`] });
    },
  },
  ds: {
    operands: [1, 1],
    run(pass, statement) {
      const size = sizeOf(statement);
      if (size > 1) pass.padToWord(false);
      pass.skip(count(pass, statement.operands[0]) * size || paddingTo(pass.address, size));
    },
  },
  align: {
    operands: [1, 2],
    run(pass, { operands: [multiple, fill] }) {
      const gap = paddingTo(
        pass.address,
        pass.evaluator.knownNumber(multiple, 1, ADDRESS_SPACE, 'The alignment'),
      );
      if (fill === undefined) pass.skip(gap);
      else pass.emit(repeated(itemBytes(pass, fill, 1).slice(0, 1), gap));
    },
  },
  even: { operands: [0, 0], run: (pass) => pass.skip(paddingTo(pass.address, 2)) },
  // Under `phase`, `org` still sets where the bytes go in the ROM, and not the address that labels get.
  org: {
    operands: [1, 1],
    run: (pass, { operands }) => moveTo(pass, address(pass, operands[0])),
  },
  rorg: {
    operands: [1, 1],
    run: (pass, { operands }) => moveTo(pass, pass.origin + address(pass, operands[0])),
  },
  phase: {
    operands: [1, 1],
    run: (pass, { operands }) => void pass.phases.push(address(pass, operands[0]) - pass.origin),
  },
  dephase: { operands: [0, 0], run: (pass) => void pass.phases.pop() },
  charset: { operands: [0, 3], run: setCharset },
};
