import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assemble } from '../../../src/main/assembler/assemble.ts';

const ascii = (text) => Buffer.from(text).toString('hex');
const LIST = '2: Versions of WLA DX read this list differently.';
const PLAIN_MOVE = 'movea does not take these addressing modes, so this is a plain move.';

test.for([
  ['child-labels', 'c3040000c9', []],
  ['hex-digits', '1e', ['14: "0F" is taken as hexadecimal']],
  ['label-is-define', '3e04210400c30400', ['5: "buffer" is also a definition, at label-is-define.asm:2']],
  ['low-list', '01ee', [LIST]],
  ['bank-list', '030405ee', [LIST]],
  ['outradix', ascii('max 100 '), ['3: This number is written in base 10']],
  ['movea', '260a23cb00100040', [`3: ${PLAIN_MOVE}`, `4: ${PLAIN_MOVE}`]],
])('%s.asm', ([name, hex, warnings]) => {
  const entry = join(import.meta.dirname, '../../cases/toolchains', `${name}.asm`);
  const { program, diagnostics } = assemble({ entry });
  expect(diagnostics.map(({ location, message }) => `${location.line}: ${message}`)).toEqual(
    warnings.map((warning) => expect.stringContaining(warning)),
  );
  expect(Buffer.from(program.rom.subarray(0, hex.length / 2)).toString('hex')).toBe(hex);
});
