import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resourcesFolder } from '../../../../src/main/service/paths.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../../../src/main/service/pipeline/run-tests.ts';
import { lineOf, runSource } from '../../../support/suites.ts';

const PORTS =
  ' lea REG_VRAMADDR,a0\n lea REG_VRAMRW,a1\n move.w #$7000,d0\n move.w d0,(a0)\n nop\n nop\n nop';
const takeVblank = (handler: string) => ` zest.vblank.use ${handler}\n zest.waitForVBlank`;
const ACKNOWLEDGE = ' move.w #4,REG_IRQACK';

/** `@` stands for a comment that marks the line to blame. A case with no `kind` is a near miss. */
const CASES = [
  {
    name: 'two writes 8 cycles apart',
    body: `${PORTS}\n move.w d0,(a1)\n move.w d0,(a1) @`,
    kind: 'vram-too-fast',
    message: '`move.w d0,(a1)` wrote VRAM 8 cycles after the last write, where the chip needs 12',
  },
  { name: 'two writes 12 cycles apart', body: `${PORTS}\n move.w d0,(a1)\n nop\n move.w d0,(a1)` },
  {
    name: 'an address 12 cycles after a write',
    body: `${PORTS}\n move.w d0,(a1)\n nop\n move.w d0,(a0) @`,
    kind: 'vram-too-fast',
    message: 'set the VRAM address 12 cycles after a write, where the chip needs 16',
  },
  {
    name: 'an address 16 cycles after a write',
    body: `${PORTS}\n move.w d0,(a1)\n nop\n nop\n move.w d0,(a0)`,
  },
  {
    name: 'a read 12 cycles after its address',
    body: `${PORTS}\n move.w d0,(a0)\n nop\n move.w (a1),d1 @`,
    kind: 'vram-too-fast',
    message: 'read VRAM 12 cycles after its address was set, where the chip needs 16',
  },
  {
    name: 'a read 16 cycles after its address',
    body: `${PORTS}\n move.w d0,(a0)\n nop\n nop\n move.w (a1),d1`,
  },
  {
    name: 'a wait for the sound CPU',
    body: ' move.b #3,REG_SOUND\n move.w #300,d1\nPoll: cmpi.b #$83,REG_SOUND @\n dbeq d1,Poll',
    kind: 'not-emulated',
    message: 'waited for a reply from the sound CPU, which Zester does not emulate',
  },
  {
    name: 'many commands that the echo answers',
    body: ' move.w #300,d1\nSend: move.b d1,REG_SOUND\n cmp.b REG_SOUND,d1\n dbne d1,Send',
  },
  {
    name: 'a read of the memory card',
    body: ' move.b MEMCARD+1,d0 @',
    kind: 'not-emulated',
    message: 'read the memory card at $800001',
  },
  {
    name: 'a write to backup RAM',
    body: ' move.b d0,$D00010 @',
    kind: 'not-emulated',
    message: "wrote to an arcade board's backup RAM at $D00010",
  },
  { name: 'an address and its data in one move', body: ' move.l #$70000020,REG_VRAMADDR' },
  {
    name: 'a handler that acknowledges the wrong interrupt',
    routines:
      'Wrong:\n move.w #2,REG_IRQACK\n tst.b $100100\n beq .first\n move.w #4,REG_IRQACK\n.first: st $100100\n rte @',
    body: ` clr.b $100100\n${takeVblank('Wrong')}`,
    kind: 'interrupt-unacknowledged',
    message: 'did not acknowledge the VBlank interrupt by writing 4 to REG_IRQACK',
  },
  {
    name: 'a handler that changes a register',
    routines: `Careless:\n${ACKNOWLEDGE}\n moveq #2,d5\n rte @`,
    body: ` moveq #1,d5\n${takeVblank('Careless')}`,
    kind: 'interrupt-clobber',
    message: '`rte` ended an interrupt handler that changed D5 from $00000001 to $00000002',
  },
  {
    name: 'a handler that acknowledges and saves',
    routines: `Careful:\n${ACKNOWLEDGE}\n move.l d5,-(sp)\n moveq #2,d5\n move.l (sp)+,d5\n rte`,
    body: ` moveq #1,d5\n${takeVblank('Careful')}`,
  },
  {
    name: 'a read of RAM never written',
    body: ' clr.w $100200\n move.l $100200,d0 @',
    kind: 'unwritten-ram',
    message: 'read 2 bytes that nothing has written, from $100202',
  },
  {
    name: 'the reads that the 68000 drops',
    body: ' clr.l $100300\n st $100310\n move sr,$100320\n movem.l $100300,d0',
  },
  {
    name: 'a write to ROM',
    body: ' move.b #7,$1001 @',
    kind: 'rom-write',
    message: 'wrote $07 to ROM at $001001',
  },
  { name: 'a bank switch', body: ' move.w #0,$2FFFF0' },
];

test('each rule is raised at its line, and not by its near miss', () => {
  const marked = (name: string, code = '') => code.replace('@', `; blame ${name}.`);
  const source = [
    ' include "zest.asm"\n include "regdefs.asm"',
    ...CASES.map(({ name, routines }) => marked(name, routines)),
    ' describe "d"',
    ...CASES.map(({ name, body }) => ` it "${name}"\n${marked(name, body)}`),
  ].join('\n');
  expect(runSource(`${source}\n`).tests).toMatchObject(
    CASES.map(({ name, kind, message }) => ({
      name,
      status: 'passed',
      warnings: kind
        ? [
            {
              kind,
              count: 1,
              message: expect.stringContaining(message),
              location: { line: lineOf(source, `blame ${name}.`) },
            },
          ]
        : [],
    })),
  );
});

test('a bank switch under the program counter is raised, and a trampoline is not', () => {
  const bank = (number: number, code: string) =>
    ` org ${number + 1}*$100000\n phase $200000\n${code}\n dephase`;
  const source = [
    ' include "zest.asm"',
    ' it "pages itself out"\n move.w #0,$2FFFF0\n jsr Careless',
    ' it "has the same code in both banks"\n move.w #0,$2FFFF0\n jsr Trampoline\n zest.end',
    bank(0, 'Careless: move.w #1,$2FFFF0 ; blame\n moveq #0,d0\n rts\nTrampoline: move.w #1,$2FFFF0\n rts'),
    bank(1, ' dcb.w 4,$4e71\n moveq #1,d0\n rts\n dcb.w 4,$4e71\n rts'),
  ].join('\n');
  expect(runSource(`${source}\n`).tests).toMatchObject([
    {
      status: 'passed',
      warnings: [
        {
          kind: 'bank-under-pc',
          count: 1,
          address: 0x200000,
          message: expect.stringContaining(
            'put bank 1 in place of its own bank 0, so $200008 holds `moveq #1,d0` and not `moveq #0,d0`',
          ),
          location: { line: lineOf(source, '; blame') },
        },
      ],
    },
    { status: 'passed', warnings: [] },
  ]);
});

test('the example has no warning', () => {
  const { program } = loadProgram(join(resourcesFolder(), 'examples/neogeo-hello/suite.asm'));
  const { tests } = runTests(program, { region: 'ntsc' });
  expect(tests.length).toBeGreaterThan(0);
  expect(tests.flatMap(({ warnings }) => warnings)).toEqual([]);
});
