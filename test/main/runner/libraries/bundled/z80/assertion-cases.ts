import { send } from '../../../../../support/z80-suites.ts';
import type { AssertionCase } from '../assertion-case.ts';

const SPRITES = `${send(0x7f00, 'spriteYs', 4)}\n${send(0x7f80, 'spritePairs', 6)}`;
const DELAY = 'zest.budget.start\ncall delay';
const BEEPS = 'ld a, 1\nld hl, $1234\ncall beep\nld a, $fe\ncall beep';
const DELAYS = `zest.stub delay\n${BEEPS.replaceAll('beep', 'delay')}`;

const register = (name: string, setUp: string, value: number, ...others: number[]): AssertionCase => ({
  setUp,
  holds: [`expect.${name}.toBe ${value}`],
  fails: others.map((other) => [
    `expect.${name}.toBe ${other}`,
    `Unexpected value in register ${name.toUpperCase()}`,
    other,
    value,
  ]),
});

const flag = (name: string, title: string, bit: number): AssertionCase[] =>
  [0, 1].map((value) => ({
    setUp: `ld bc, ${value ? 1 << bit : 0xff ^ (1 << bit)}\npush bc\npop af`,
    holds: [`expect.${name}.toBe ${value}`],
    fails: [[`expect.${name}.toBe ${1 - value}`, `Unexpected value in the ${title} flag`, 1 - value, value]],
  }));

const calledWith = (kind: string, name: string, setUp: string): AssertionCase => {
  const use = (values: string) => `expect.${kind}.toHaveBeenCalledWith ${name}, ${values}`;
  return {
    setUp,
    holds: ['1, "a", 1', '2, "a", $fe', '2, "a", -2', '1, "hl", $1234'].map(use),
    fails: [
      [use('1, "a", 2'), `Unexpected value in register A in call 1: ${name}`, 2, 1],
      [use('1, "a", $101'), `Unexpected value in register A in call 1: ${name}`, 0x101, 1],
      [use('2, "hl", 5'), `Unexpected value in register HL in call 2: ${name}`, 5, 0x1234],
      [use('3, "a", 1'), `There was no call 3: ${name} had 2 calls`],
      [use('1, "q", 1'), 'There is no register named q. Names are in lower case'],
    ],
    needsEmulator: true,
  };
};

const ZEST_CASES: AssertionCase[] = [
  ...[...'abcdehl', 'ixh', 'ixl', 'iyh', 'iyl'].map((name) => register(name, `ld ${name}, $5a`, 0x5a, 0x5b)),
  register('i', 'ld a, $5a\nld i, a\nxor a', 0x5a, 0),
  ...['bc', 'de', 'hl', 'ix', 'iy'].map((name) =>
    register(name, `ld ${name}, $1234`, 0x1234, 0x1235, 0x1334),
  ),
  ...flag('carry', 'carry', 0),
  ...flag('parityOverflow', 'parity/overflow', 2),
  ...flag('zeroFlag', 'zero', 6),
  ...flag('sign', 'sign', 7),
  {
    setUp: 'ld hl, table',
    holds: ['expect.hl.toPointToByte $11', 'expect.hl.toPointToWord $2211'],
    fails: [
      ['expect.hl.toPointToByte $12', 'HL points to an unexpected byte', 0x12, 0x11],
      ['expect.hl.toPointToWord $1122', 'HL points to an unexpected word', 0x1122, 0x2211],
    ],
  },
  {
    setUp: '',
    holds: ['expect.address.toContain table, $11, $22, $33'],
    fails: [['expect.address.toContain table, $11, $23, $33', 'Unexpected byte in memory', 0x23, 0x22]],
  },
  {
    setUp: 'ld bc, $1111\npush bc\nld bc, $2222\npush bc',
    holds: ['expect.stack.size.toBe 2', 'expect.stack.toContain $2222, 0', 'expect.stack.toContain $1111, 1'],
    fails: [
      ['expect.stack.size.toBe 1', 'Unexpected number of words on the stack', 1, 2],
      ['expect.stack.toContain $2222, 1', 'Unexpected word on the stack', 0x2222, 0x1111],
    ],
  },
  { setUp: 'zest.initRegisters', holds: ['expect.all.toBeUnclobbered'], fails: [] },
  {
    setUp: 'zest.initRegisters\nld b, 0\nld ix, 0',
    holds: ['expect.all.toBeUnclobberedExcept "b", "ix"'],
    fails: [
      ['expect.all.toBeUnclobbered', 'Registers were clobbered'],
      ['expect.all.toBeUnclobberedExcept "b", "ixh"', 'Registers were clobbered'],
    ],
  },
  { setUp: 'call beep', holds: ['expect.mock.toHaveBeenCalled beep'], fails: [] },
  {
    setUp: '',
    holds: [],
    fails: [
      ['expect.mock.toHaveBeenCalled beep', 'The mock was never called: beep'],
      ['expect.mock.toHaveBeenCalled buffer', 'Not a zest.Mock in zest.mocks: buffer'],
      ['zest.fail', 'Reached zest.fail'],
    ],
  },
];

/** Those of zester.asm. */
export const EXTRA_CASES: AssertionCase[] = [
  {
    setUp: send(0x4100, 'table', 4),
    holds: ['expect.vram.toContain $100, $11, $22, $33, $44', 'expect.vram.toMatch $100, table, 4'],
    fails: [
      ['expect.vram.toContain $100, $11, $22, $33, $45', 'Unexpected byte in VRAM', 0x45, 0x44],
      ['expect.vram.toMatch $101, table, 2', 'Unexpected byte in VRAM', 0x11, 0x22],
    ],
  },
  {
    setUp: `${send(0x4020, 'ring', 32)}\ndi`,
    holds: ['expect.pattern.toMatch 1, ring'],
    fails: [['expect.pattern.toMatch 1, blot', 'Unexpected byte in VRAM', 0xff, 0x3c]],
  },
  {
    setUp: `ld hl, $0b02\nld (buffer), hl\nld hl, 7\nld (buffer + 2), hl\n${send(0x7800 + 2 * 64 + 3 * 2, 'buffer', 4)}`,
    holds: [
      'expect.tilemap.toHaveTile 3, 2, 258, zest.FLIP_X | zest.SPRITE_PALETTE',
      'expect.tilemap.toHaveTile 4, 2, 7',
    ],
    fails: [
      ['expect.tilemap.toHaveTile 3, 2, 258', 'Unexpected tilemap entry', 0x102, 0xb02],
      ['expect.tilemap.toHaveTile 4, 2, 7, zest.PRIORITY', 'Unexpected tilemap entry', 0x1007, 7],
    ],
  },
  {
    setUp: SPRITES,
    holds: [
      'expect.sprites.count.toBe 2',
      'expect.sprites.toContain 20, 10, 1',
      'expect.sprites.toContain 60, 50, 2',
    ],
    fails: [
      ['expect.sprites.count.toBe 3', 'Unexpected number of sprites', 3, 2],
      ['expect.sprites.toContain 20, 11, 1', 'No such sprite. The closest has another Y', 11, 10],
      ['expect.sprites.toContain 61, 50, 2', 'No such sprite. The closest has another X', 61, 60],
      ['expect.sprites.toContain 20, 10, 2', 'No such sprite. The closest has another pattern', 2, 1],
      // It is in VRAM, but after the end of the table.
      ['expect.sprites.toContain 99, $d0, 1', 'No such sprite. The closest has another Y', 0xd0, 10],
    ],
  },
  {
    setUp: send(0x7f00, 'spriteYs + 2', 1),
    holds: ['expect.sprites.count.toBe 0'],
    fails: [['expect.sprites.toContain 20, 10, 1', 'The sprite table is empty']],
  },
  {
    setUp: `${send(0x7f00, 'ring', 32)}\n${send(0x7f20, 'ring', 32)}`,
    holds: ['expect.sprites.count.toBe 64'],
    fails: [],
  },
  {
    setUp: BEEPS,
    holds: ['expect.mock.toHaveBeenCalledTimes beep, 2'],
    fails: [['expect.mock.toHaveBeenCalledTimes beep, 0', 'Unexpected number of calls: beep', 0, 2]],
  },
  {
    // Where a mock has its count, this has $42.
    setUp: '',
    holds: [],
    fails: [
      ['expect.mock.toHaveBeenCalledTimes ring, $42', 'Not a zest.Mock in zest.mocks: ring'],
      ['expect.mock.toHaveBeenCalledTimes buffer, 0', 'Not a zest.Mock in zest.mocks: buffer'],
    ],
  },
  calledWith('mock', 'beep', BEEPS),
  calledWith('stub', 'delay', DELAYS),
  ...(
    [
      {
        setUp: DELAYS,
        holds: ['expect.stub.toHaveBeenCalledTimes delay, 2'],
        fails: [
          ['expect.stub.toHaveBeenCalledTimes delay, 1', 'Unexpected number of calls: delay', 1, 2],
          ['expect.stub.toHaveBeenCalledTimes send, 0', 'Neither a mock nor stubbed in this test: send'],
        ],
      },
      {
        setUp: send(0xc010, 'table', 3),
        holds: ['expect.palette.toContain 16, $11, $22, $33'],
        fails: [
          ['expect.palette.toContain 16, $11, $23', 'Unexpected colour in palette entry 17', 0x23, 0x22],
          ['expect.palette.toContain 31, 0, 0', "These colours run past the palette's last entry, 31"],
        ],
      },
      {
        setUp: 'di\nld a, 40\nout ($bf), a\nld a, $88\nout ($bf), a\nei',
        holds: ['expect.vdpRegister.toBe 8, 40'],
        fails: [['expect.vdpRegister.toBe 8, -1', 'Unexpected value in video register R8', 255, 40]],
      },
      {
        setUp: DELAY,
        holds: [
          'expect.cycles.toBe 1329',
          'expect.cycles.toBeAtMost 1329',
          'expect.cycles.toBeAtMost 100000',
          'expect.scanlines.toBe 6',
          'expect.scanlines.toBeAtMost 6',
        ],
        fails: [
          ['expect.cycles.toBe 1330', 'Took 1 cycle less than expected', 1330, 1329],
          ['expect.cycles.toBeAtMost 1328', 'Over budget by 1 cycle', 1328, 1329],
          ['expect.scanlines.toBe 4', 'Took 2 scanlines more than expected', 4, 6],
          ['expect.scanlines.toBeAtMost 5', 'Over budget by 1 scanline', 5, 6],
        ],
      },
      {
        // 12 * 1329 + 12 is 70 lines of 228 cycles.
        setUp: `zest.budget.start\n${'call delay\n'.repeat(12)}nop\nnop\nnop`,
        holds: ['expect.cycles.toFitInVBlank'],
        fails: [],
      },
      {
        setUp: `zest.budget.start\n${'call delay\n'.repeat(12)}inc bc\nld b, 0`,
        holds: [],
        fails: [['expect.cycles.toFitInVBlank', 'Too long for VBlank by 1 cycle', 15960, 15961]],
      },
      {
        setUp: 'ld a, $9f\nout ($7f), a\nld a, $bf\nout ($7f), a',
        holds: ['expect.port.toHaveReceived $7f, $9f, $bf', 'expect.port.toHaveReceivedNothing $be'],
        fails: [
          ['expect.port.toHaveReceived $7f, $9f, $df', 'Unexpected value in write 2 to port $7F', 0xdf, 0xbf],
          ['expect.port.toHaveReceived $7f, $9f', 'Unexpected number of writes to port $7F', 1, 2],
          ['expect.port.toHaveReceived $7f, $9f, $bf, 0', 'Unexpected number of writes to port $7F', 3, 2],
          ['expect.port.toHaveReceivedNothing $7f', 'Unexpected number of writes to port $7F', 0, 2],
          ['expect.cycles.toBe 0', 'This needs zest.budget.start before it'],
        ],
      },
      {
        setUp: '',
        holds: [],
        fails: [
          [
            'expect.screen.toMatchSnapshot "absent"',
            'There is no snapshots/absent.png. Write it with zester test --update-snapshots',
          ],
        ],
      },
    ] satisfies AssertionCase[]
  ).map((each) => ({ ...each, needsEmulator: true })),
];

export const ASSERTION_CASES = [...ZEST_CASES, ...EXTRA_CASES];
