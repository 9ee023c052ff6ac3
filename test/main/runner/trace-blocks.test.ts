import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Program } from '../../../src/main/program/program.ts';
import type { ObserverFactory } from '../../../src/main/runner/run-observer.ts';
import { SuiteRun } from '../../../src/main/runner/suite-run.ts';
import { Suite } from '../../../src/main/runner/suite.ts';
import { resourcesFolder } from '../../../src/main/service/paths.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { buildSource, suiteSource } from '../../support/suites.ts';

const AWKWARD = suiteSource(
  `describe "awkward code"
  it "switches the bank under itself"
    call switchAndBack
  it "reads inline data and jumps back"
    call skipByte
    .db 1
  it "runs from RAM"
    ld hl, $c900 ; nop, ret
    ld ($d000), hl
    call $d000
  it "sleeps"
    halt
  it "overwrites with a block"
    ld hl, $c000
    ld de, $c001
    ld bc, $1000
    ld (hl), $5a
    ldir
  it "hangs in a block"
    di
    -:
    ld b, 0
    ld c, $7f
    otir
    jr -
  it "jumps to the reset vector"
    nop
    jp 0`,
  `.section "routines" free
  skipByte:
    pop hl
    inc hl
    jp (hl)
  ; Runs bank 0 in slot 2, which pages in bank 1 and goes on there.
  switchAndBack:
    xor a
    ld ($ffff), a
    jp $8000 + switcher
  .ends
  .org $3000
  switcher:
    inc a
    ld ($ffff), a
  .bank 1 slot 2
  .org $3004
    nop
    nop
    ret`,
);

/** What a run finds, and all that an observer hears of it, in order. */
function observe(program: Program, hearing: 'steps' | 'step', grep?: string) {
  const steps: number[] = [];
  const events: number[] = [];
  let batches = 0;
  const observer: ObserverFactory = ({ harness: { machine }, calls, traceBlock }) => {
    const noteCall = () => void events.push(machine.cycles, steps.length);
    calls.listener = { entered: noteCall, left: noteCall };
    const bus = { write: () => void events.push(traceBlock.siteAt(traceBlock.length), machine.cycles) };
    if (hearing === 'step') return { bus, step: (...step) => void steps.push(...step) };
    return {
      bus,
      steps(_, start, end, account) {
        batches++;
        for (let index = start; index < end; index++)
          steps.push(traceBlock.siteAt(index), traceBlock.cyclesAt(index), traceBlock.flowAt(index), account);
      },
    };
  };
  const { tests } = new SuiteRun(new Suite(program, { region: 'ntsc', hangFrames: 20, grep }), [
    observer,
  ]).finish();
  return { tests, steps, events, batches };
}

const example = () => loadProgram(join(resourcesFolder(), 'examples/sms-bugs/suite.asm')).program;

test.each([
  ['the buggy example', example, undefined],
  ['awkward code', () => buildSource(AWKWARD), undefined],
  ['awkward code with tests left out', () => buildSource(AWKWARD), 'block'],
])('on %s, running in trace blocks gives what single steps give', (_, build, grep) => {
  const program = build();
  const [batched, single] = [observe(program, 'steps', grep), observe(program, 'step', grep)];
  expect(batched.tests).toEqual(single.tests);
  for (const log of ['steps', 'events'] as const) {
    expect(batched[log].findIndex((value, index) => value !== single[log][index])).toBe(-1);
    expect(batched[log].length).toBe(single[log].length);
  }
  expect(batched.batches * 4 * 10).toBeLessThan(single.steps.length);
});

test('the awkward code ends as it is meant to', () => {
  const kinds = observe(buildSource(AWKWARD), 'steps').tests.map(
    ({ status, failure }) => failure?.kind ?? status,
  );
  expect(kinds).toEqual(['passed', 'passed', 'passed', 'passed', 'overwrite', 'timeout', 'crash']);
});
