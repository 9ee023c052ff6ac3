/** The figures and edges of each kind of diagnosis. diagnosis.test.ts has whole suites. */
import { describe, expect, test } from 'vitest';
import { diagnoseOverwrite } from '../../../src/main/debug/diagnosis/overwrite.ts';
import { OUTSIDE_ROM } from '../../../src/main/program/program.ts';
import { suiteOf, textAt } from '../../support/m68k-suites.ts';
import { runSource, suiteSource } from '../../support/suites.ts';
import { debugSource, debugTest } from './sessions.ts';

const guiltyLine = (body, routines = '') => {
  const { diagnosis, textOf } = debugTest(body, routines);
  return textOf(diagnosis.guilty);
};
const debug68000 = (body, before = '') => debugSource(suiteOf([body], before), { test: 0 });

describe('a wrong value', () => {
  /** The line marked `!` is the one to blame. */
  test.each([
    ['ld l, 2 ;!\nld h, 3\nexpect.hl.toBe $0303', ''],
    ['ld h, 2 ;!\nld l, 3\nexpect.hl.toBe $0303', ''],
    ['ld h, 1 ;!\nld l, 0\nexpect.hl.toBe 0', ''],
    ['ld l, 0 ;!\nld h, 1\nexpect.hl.toBe $0101', ''],
    ['ld a, 0\nset 2, a ;!\nexpect.a.toBe 1', ''],
    ['ld l, 2\nld h, $83 ;!\nld l, 3\nexpect.hl.toBe $0303', ''],
    ['ld h, 2 ;!\nld l, $80\nexpect.hl.toBe $0380', ''],
    ['xor a ;!\nscf\nexpect.zeroFlag.toBe 0', ''],
    ['ld b, 5\nld a, b ;!\nexpect.a.toBe 1', ''],
    ['call make\nld a, b\nexpect.a.toBe 1', 'make: ld c, 5 ;!\ncall copy\nret\ncopy: ld b, c\nret'],
    ['call make\ncall copy\nexpect.b.toBe 1', 'make: ld c, 5\nret\ncopy: ld b, c ;!\nret'],
    ['ld c, 5\ncall copy\nexpect.b.toBe 1', 'copy: ld b, c ;!\nret'],
    ['zest.initRegisters\ninc b ;!\ninc e\nexpect.all.toBeUnclobberedExcept "f"', ''],
  ])('%j', (body, routines) => {
    expect(guiltyLine(body, routines)).toMatch(/;!$/);
  });

  test('in memory is followed in the bytes that were compared, and no others', () => {
    const { diagnosis, source } = debug68000(
      'move.b #1,buffer / move.b #2,buffer+1 / move.b #3,buffer+2 / move.b #4,buffer+3 / move.b #5,buffer+4 / ' +
        'expect.address.toContain.l buffer, $09020304',
    );
    expect(textAt(source, diagnosis.guilty.location)).toBe('move.b #1,buffer');
  });

  test.each(['zest.fail', 'expect.iy.toBe $1234'])(
    'has no culprit with `%s`, and opens on that line',
    (line) => {
      const { diagnosis, focus, start } = debugTest(`nop\n${line}`);
      expect([diagnosis.guilty, diagnosis.moment, focus]).toEqual([null, start + 4, start + 4]);
      expect(runSource(suiteSource(`it "t"\n${line}`)).tests[0].failure).not.toHaveProperty('culprits');
    },
  );
});

test('a crash is laid to the instruction that ran last', () => {
  const { diagnosis, textOf } = debugTest('nop\njp 0');
  expect([diagnosis.failure.kind, textOf(diagnosis.guilty)]).toEqual(['crash', 'jp 0']);
});

describe('an overwrite', () => {
  const STATE = 'zest.state.describe';
  /** This keeps the state off the bottom of RAM, where a stack would run out and crash instead. */
  const ROOM_BELOW = '.ramsection "low" slot zest.RAM_SLOT orga $c000 force keep\nlow: dsb 64\n.ends';

  test('is laid to the first write that changed something, and covers that instruction’s unbroken range', () => {
    const { diagnosis, textOf, program, playhead, start } = debugTest(
      `ld hl, ${STATE} + 1\nld a, (hl)\nld (hl), a\nld ($1000), a\nld ($d000), a\ncall flip\ndec hl\ncall flip`,
      'flip: ld a, (hl)\ncpl\nld (hl), a ; flips\nret',
    );
    const { address } = program.labels.find(({ name }) => name === STATE);
    const { guilty, overwrite } = diagnosis;
    expect(textOf(guilty)).toBe('ld (hl), a ; flips');
    // The runner ends the test at the first damage.
    expect(overwrite).toMatchObject({ address: address + 1, size: 1, throughMirror: false, byStack: false });
    playhead.seek(start);
    const [{ name, before, after }, ...others] = overwrite.variables;
    expect([name, others]).toEqual([STATE, []]);
    expect(before).toEqual(before.map((_, offset) => playhead.machine.peek(address + offset)));
    expect(after).toEqual(before.with(1, before[1] ^ 0xff));
  });

  test('lists the variables that it ran over on its way, as they were before its first pass', () => {
    const { diagnosis, ramRegions } = debugTest(
      'ld hl, $1111\nld (spared), hl\nld (hit), hl\nld hl, hit\nld b, 1\nld a, $22\ncall fill\nld hl, hit\nld b, 0\nld a, $33\ncall fill',
      'fill: ld (hl), a\ninc hl\ndjnz fill\nret',
      '.ramsection "v" slot zest.RAM_SLOT orga $c000 force\nspared: dw\nhit: dw\nrest: dsb 100\n.ends',
    );
    const { address, variables } = diagnosis.overwrite;
    expect(address).toBe(ramRegions.find(({ name }) => name === 'hit').address);
    expect(variables[0]).toMatchObject({ name: 'hit', before: [0x11, 0x11], after: [0x33, 0x33] });
  });

  test('is laid to the earlier of two instructions that do damage, and not to the library’s own writes', () => {
    const flip = (offset) => `ld a, (${STATE} + ${offset})\ncpl\nld (${STATE} + ${offset}), a`;
    expect(guiltyLine(`zest.setTimeout 9\nhalt\n${flip(0)} ;!\n${flip(1)}`)).toMatch(/;!$/);
  });

  test('at the stack pointer is no push, and a write just past the guarded state is no damage', () => {
    const { guardedState } = debugTest('nop').playhead.replay.library;
    const past = Math.max(...guardedState.map(({ site, size }) => site + size)) - OUTSIDE_ROM;
    const flip = (address) => `ld a, (${address})\ncpl\nld (${address}), a`;
    const { diagnosis, textOf } = debugTest(`di\n${flip(past)}\nld sp, ${STATE}\n${flip(STATE)} ;!`);
    expect([textOf(diagnosis.guilty), diagnosis.overwrite.byStack]).toEqual([
      expect.stringMatching(/;!$/),
      false,
    ]);
  });

  test('is not invented where nothing was damaged', () => {
    expect(diagnoseOverwrite(debugTest('ld ($d000), a').playhead)).toBeNull();
  });

  test('by an interrupt’s push is laid to the stack', () => {
    const { overwrite } = debugTest(`ld sp, ${STATE} + 2\nhalt`, '', ROOM_BELOW).diagnosis;
    expect(overwrite).toMatchObject({ byStack: true, throughMirror: false });
  });

  test('by the library’s own pushes is laid to the stack', () => {
    const { diagnosis, textOf } = debugTest(
      `di\nld a, 1\nld sp, ${STATE} + 2\nexpect.a.toBe 1\nld sp, $dfee`,
      '',
      ROOM_BELOW,
    );
    expect([textOf(diagnosis.guilty), diagnosis.overwrite.byStack]).toEqual(['expect.a.toBe 1', true]);
  });
});

describe('a timeout', () => {
  const timeoutOf = (body, routines = '') => {
    const { diagnosis, textOf } = debugTest(`zest.setTimeout 2\n${body}`, routines);
    return { ...diagnosis.timeout, guilty: textOf(diagnosis.guilty), textOf };
  };

  test('counts the rounds of its loop', () => {
    const { diagnosis, playhead } = debugTest('zest.setTimeout 6\nld de, 0\n-: inc de\njr -');
    const { loop, interruptsOff, halted } = diagnosis.timeout;
    playhead.seek(diagnosis.guilty.moment);
    expect(loop).toMatchObject({
      iterations: playhead.machine.readRegister('de'),
      changed: ['d', 'e'],
      repeatsExactly: false,
    });
    expect([interruptsOff, halted]).toEqual([false, false]);
  });

  test.each([
    ['-: jr -', true],
    ['-: ld ($d000), a\njr -', true],
    ['ld hl, $d000\n-: inc (hl)\nxor a\njr -', false],
    ['-: in a, ($dc)\njr -', false],
  ])('knows whether %j repeats exactly', (body, repeatsExactly) => {
    expect(timeoutOf(body).loop.repeatsExactly).toBe(repeatsExactly);
  });

  test.each([
    ['a loop that has ended', 'ld b, 2\n-: djnz -\n-: jr - ;!', ''],
    ['a jump forwards', '-: jr +\nnop\n+: inc a\njr - ;!', ''],
    [
      'a loop in a routine that it calls',
      '-: call rarely\njr - ;!',
      'rarely: inc c\nret nz\nld b, 2\n-: djnz -\nret',
    ],
  ])('is not laid to %s', (_, body, routines) => {
    expect(timeoutOf(body, routines).guilty).toMatch(/;!$/);
  });

  test('takes a slow outer loop for ended once it is silent for twice as long as its rounds took', () => {
    // Nine rounds of the outer loop take about as long as the timeout allows.
    const delay = 'ld d, 4\n--: ld b, 0\n-: djnz -\ndec d\njr nz, --';
    const blamed = (rounds) =>
      timeoutOf(`halt\nld c, ${rounds}\nouter: ${delay}\ndec c\njr nz, outer\ncall stay`, 'stay: jr stay')
        .guilty;
    expect([7, 9].map(blamed)).toEqual(['stay: jr stay', 'jr nz, outer']);
  });

  test('counts a loop’s rounds across those of an inner one, and ignores the loops of a handler', () => {
    const { diagnosis, playhead, textOf } = debugTest(
      'zest.setTimeout 3\nzest.vblank.start\nld b, 3\n-: djnz -\nzest.vblank.end\nld de, 0\nouter: inc de\nld b, 9\n-: djnz -\nld a, d\ncp 20\njr nz, outer',
    );
    playhead.seek(diagnosis.guilty.moment);
    expect([textOf(diagnosis.guilty), diagnosis.timeout.loop.iterations]).toEqual([
      'jr nz, outer',
      playhead.machine.readRegister('de'),
    ]);
  });

  test('in a loop that repeats exactly is only slow if a handler will end that loop', () => {
    const { loop, sufficientTimeout } = timeoutOf(
      'xor a\nld ($d000), a\nzest.vblank.start\nld hl, $d000\ninc (hl)\nzest.vblank.end\n-: ld a, ($d000)\nand 8\njr z, -',
    );
    expect([loop.repeatsExactly, sufficientTimeout]).toEqual([false, 10]);
  });

  test('needs a loop to have gone round twice', () => {
    const loopOf = (rounds) => timeoutOf(`ld b, ${rounds}\n-: halt\ndjnz -\nhalt\nhalt`).loop?.iterations;
    expect([2, 3].map(loopOf)).toEqual([undefined, 2]);
  });

  test('is not laid to a loop in a handler, even if there is no other', () => {
    const handler = 'zest.vblank.start\nld b, 0\n-: djnz -\nzest.vblank.end';
    expect(timeoutOf(`${handler}\n${'halt\n'.repeat(4)}`).loop).toBeNull();
  });

  test('suggests no more than the 255 frames that can be set', () => {
    const suggested = (frames) => timeoutOf(`ld b, ${frames}\n-: halt\ndjnz -`).sufficientTimeout;
    expect([253, 254].map(suggested)).toEqual([255, undefined]);
  });

  test('with interrupts off tells a halt from a loop', () => {
    const hang = (body) => debugSource(suiteSource(`it "t"\n${body}`), { test: 0 }).diagnosis.timeout;
    expect(hang('ld b, 9\n-: djnz -\ndi\nhalt')).toMatchObject({
      loop: null,
      halted: true,
      interruptsOff: true,
    });
    expect(hang('di\n-: jp -')).toMatchObject({
      loop: { repeatsExactly: true },
      halted: false,
      interruptsOff: true,
    });
  });

  test('that would have ended at a failed assertion was only slow', () => {
    const wait = 'halt\nhalt\nhalt\nhalt';
    const slow = [`${wait}\nnop`, `${wait}\nzest.fail`, `${wait}\nld a, 1\nexpect.a.toBe 1\nhalt`];
    expect(slow.map((body) => timeoutOf(body).sufficientTimeout)).toEqual([6, 6, 7]);
  });
});

describe('a watchdog’s reset', () => {
  test('names the last kick, and marks it on the timeline', () => {
    const { diagnosis, source, session, start, end } = debug68000(
      'zest.setTimeout 30 / move.b d0,REG_DIPSW / move.b d1,REG_DIPSW / move.w #0,REG_VRAMADDR / move #$2700,sr / spin: bra spin',
    );
    const { watchdog, loop, sufficientTimeout } = diagnosis.timeout;
    expect(textAt(source, watchdog.lastKick.location)).toBe('move.b d1,REG_DIPSW');
    expect([loop.last.label, sufficientTimeout]).toEqual(['spin', undefined]);
    expect(session.timelines.between(start, end, 10).marks).toContainEqual({
      kind: 'lastKick',
      moment: watchdog.lastKick.moment,
      text: watchdog.lastKick.text,
      count: 1,
    });
  });

  test('is not blamed for a plain timeout', () => {
    const { diagnosis } = debug68000(
      'zest.setTimeout 1 / move.w #30000,d1 / spin: move.b d0,REG_DIPSW / dbra d1,spin',
    );
    expect(diagnosis.timeout).not.toHaveProperty('watchdog');
  });
});
