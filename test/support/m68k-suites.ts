import { runSource } from './suites.ts';

/** Goes above the tests. */
const FIXTURES = `buffer equ $100010
table: dc.b $11, $22, $33, $44, $55, $66
; 20 to call, and 4 + 10 * 99 + 14 + 16 to run.
delay: moveq #99,d7
.loop: dbra d7,.loop
  rts
  zest.mock beep
putVram macro address, word
  move.w #address,REG_VRAMADDR
  move.w #word,REG_VRAMRW
  endm`;

export const suiteSource = (tests: string, before = '') =>
  ` include "zest.asm"\n include "regdefs.asm"\n${FIXTURES}\n${before}\n${tests}\n`;

/** Statements from a text in which ` / ` parts them. One with a colon is a label, and stays in the first column. */
export const lines = (text: string) =>
  text
    .split(' / ')
    .map((line) => (/^[\w.]+:/.test(line) ? line : ` ${line}`))
    .join('\n');

/** Makes each body a test. */
export const suiteOf = (bodies: string[], before = '') =>
  suiteSource(bodies.map((body, index) => ` it "test ${index}"\n${lines(body)}`).join('\n'), lines(before));

export const textAt = (source: string, location?: { line: number }) =>
  location && source.split('\n')[location.line - 1].trim();

/** For each test, its status, or else the kind, message and line of its failure. */
export const outcomes = (source: string, settings = {}) =>
  runSource(source, settings).tests.map(({ status, failure }) =>
    failure ? [failure.kind, failure.message, textAt(source, failure.location)] : status,
  );
