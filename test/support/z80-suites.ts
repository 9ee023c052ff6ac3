import type { RunSettings } from '../../src/shared/results.ts';
import { runSource, suiteSource } from './suites.ts';

/** Goes after the suite's tests. */
export const FIXTURES = `
.ramsection "variables" slot zest.RAM_SLOT
  buffer: dsb 4
.ends
.ramsection "mocks" appendto zest.mocks
  beep instanceof zest.Mock
.ends
.section "fixtures" free
  table: .db $11, $22, $33, $44
  ring: .db $3c, 0, 0, 0
    .dsb 24, $42
    .db $3c, 0, 0, 0
  blot: .db $3c, 0, 0, 0
    .dsb 24, $42
    .db $ff, 0, 0, 0
  spriteYs: .db 10, 50, $d0, 90
  spritePairs: .db 20, 1, 60, 2, 99, 1
  ; 17 to call, and 7 + 13 * 99 + 8 + 10 to run.
  delay:
    ld b, 100
  -: djnz -
    ret
  ; Writes B bytes from HL after the VDP command in DE.
  send:
    di
    ld c, $bf
    out (c), e
    out (c), d
    dec c
    otir
    ei
    ret
.ends`;

export const send = (command: number, source: string, count: number) =>
  `ld de, ${command}\nld hl, ${source}\nld b, ${count}\ncall send`;

/** Makes each body a test, with the fixtures at hand. */
export const suiteOf = (bodies: string[], rest = '') =>
  suiteSource(bodies.map((body, index) => `it "test ${index}"\n${body}`).join('\n'), `${FIXTURES}\n${rest}`);

/** For each test, its status, or the message of its failure. */
export const outcomes = (source: string, settings: Partial<RunSettings> = {}) =>
  runSource(source, settings).tests.map(({ status, failure }) => failure?.message ?? status);

export const allPassed = (bodies: string[]) => bodies.map(() => 'passed');
