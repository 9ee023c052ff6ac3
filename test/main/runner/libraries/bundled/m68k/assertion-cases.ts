import type { AssertionCase } from '../assertion-case.ts';

export const REGISTERS = [...'da']
  .flatMap((kind) => [...'01234567'].map((number) => kind + number))
  .slice(0, -1);
const FLAGS = {
  carry: 'carry',
  overflow: 'overflow',
  zeroFlag: 'zero',
  negative: 'negative',
  extend: 'extend',
};
const DELAY = 'zest.budget.start / jsr (delay).l';
const BEEPS = 'moveq #1,d0 / jsr beep / move.l #$1234FFFE,d0 / bsr beep';
const DELAYS = `zest.stub delay / ${BEEPS.replaceAll('beep', 'delay')}`;
const HI = "putVram FIXMAP+3*32+4, $1100+'H' / putVram FIXMAP+4*32+4, 'I'";
const SPRITES = [
  'putVram SCB2+5, $07FF',
  'putVram SCB3+5, ((496-40)<<7)|3',
  'putVram SCB4+5, (-4&511)<<7',
  'putVram SCB3+6, $40',
  'putVram 5*64+2, $2345',
  'putVram 5*64+3, $0913',
].join(' / ');

const calledWith = (kind: string, routine: string, setUp: string): AssertionCase => {
  const macro = `expect.${kind}.toHaveBeenCalledWith`;
  return {
    setUp,
    needsEmulator: true,
    holds: [`${macro} ${routine}, 1, d0, 1`, `${macro}.w ${routine}, 2, "D0", -2`],
    fails: [
      [`${macro}.b ${routine}, 2, d0, 1`, `Unexpected value in register D0 in call 2: ${routine}`, 1, 0xfe],
      [
        `${macro} ${routine}, 2, d0, -2`,
        `Unexpected value in register D0 in call 2: ${routine}`,
        0xfffffffe,
        0x1234fffe,
      ],
      [`${macro} ${routine}, 3, d0, 1`, `There was no call 3: ${routine} had 2 calls`],
    ],
  };
};

export const ASSERTION_CASES: AssertionCase[] = [
  ...REGISTERS.map((name): AssertionCase => {
    const [macro, message] = [`expect.${name}.toBe`, `Unexpected value in register ${name.toUpperCase()}`];
    return {
      setUp: `move.l #$8899FFFE,${name}`,
      holds: [`${macro} $8899FFFE`, `${macro}.w -2`, `${macro}.b $FE`],
      fails: [
        [`${macro}.l -2`, message, 0xfffffffe, 0x8899fffe],
        [`${macro}.w $FE`, `${message}.W`, 0xfe, 0xfffe],
        [`${macro}.b -1`, `${message}.B`, 0xff, 0xfe],
      ],
    };
  }),
  ...['a7', 'sp'].map((name): AssertionCase => ({
    setUp: 'pea 0',
    holds: [`expect.${name}.toBe $10F2F8`],
    fails: [[`expect.${name}.toBe.w 0`, 'Unexpected value in register A7.W', 0, 0xf2f8]],
  })),
  ...Object.entries(FLAGS).flatMap(([macro, title], bit) =>
    [0, 1].map((value): AssertionCase => ({
      setUp: `move.w #${value ? 1 << bit : 31 ^ (1 << bit)},ccr`,
      holds: [`expect.${macro}.toBe ${value}`],
      fails: [
        [`expect.${macro}.toBe ${1 - value}`, `Unexpected value in the ${title} flag`, 1 - value, value],
      ],
    })),
  ),
  {
    setUp: 'zest.initRegisters',
    holds: ['expect.all.toBeUnclobbered'],
    fails: [],
  },
  {
    setUp: 'zest.initRegisters / clr.b d1 / suba.l a6,a6',
    holds: ['expect.all.toBeUnclobberedExcept d0-d1/a6'],
    fails: [
      ['expect.all.toBeUnclobbered', 'Registers were clobbered'],
      ['expect.all.toBeUnclobberedExcept d1', 'Registers were clobbered'],
    ],
  },
  {
    setUp: 'move.l table,buffer',
    holds: [
      'expect.address.toContain table, $11, $22, $33',
      'expect.address.toContain.w table+1, $2233, $4455',
      'expect.address.toContain.l buffer, $11223344',
      'expect.address.toMatch buffer, table, 4',
    ],
    fails: [
      ['expect.address.toContain table, $11, $22, -1', 'Unexpected byte in memory', 0xff, 0x33],
      ['expect.address.toContain.w table, $1122, 7', 'Unexpected word in memory', 7, 0x3344],
      ['expect.address.toContain.l table, $11223345', 'Unexpected long in memory', 0x11223345, 0x11223344],
      ['expect.address.toMatch buffer, table+1, 2', 'Unexpected byte in memory', 0x22, 0x11],
    ],
  },
  ...REGISTERS.slice(8).map((name): AssertionCase => ({
    setUp: `lea table+2,${name}`,
    holds: [`expect.${name}.toPointTo $33`, `expect.${name}.toPointTo.l $33445566`],
    fails: [[`expect.${name}.toPointTo.w $33`, 'Unexpected word in memory', 0x33, 0x3344]],
  })),
  {
    setUp: 'pea $123456 / move.w #7,-(sp)',
    holds: ['expect.stack.size.toBe 6', 'expect.stack.toContain $123456, 2', 'expect.stack.toContain.w 7, 0'],
    fails: [
      ['expect.stack.size.toBe 4', 'Unexpected number of bytes on the stack', 4, 6],
      ['expect.stack.toContain.w 7, 4', 'Unexpected word in memory', 7, 0x3456],
    ],
  },
  {
    setUp: 'putVram $123, $1122 / putVram $124, $3344',
    holds: ['expect.vram.toContain $123, $1122, $3344', 'expect.vram.toMatch $123, table, 2'],
    fails: [
      ['expect.vram.toContain $123, $1122, 5', 'Unexpected word in VRAM', 5, 0x3344],
      ['expect.vram.toMatch $124, table, 1', 'Unexpected word in VRAM', 0x1122, 0x3344],
    ],
  },
  {
    setUp: HI,
    holds: [
      'expect.fix.toHaveText 3, 4, "HI"',
      'expect.fix.toHaveText 4, 4, "I"',
      'expect.fix.toHaveTile 3, 4, $1148',
    ],
    fails: [
      ['expect.fix.toHaveText 3, 4, "HO!"', 'Expected "HO!" in the fix layer, but found "HI?"', 0x4f, 0x49],
      ['expect.fix.toHaveTile 3, 4, $48', 'Unexpected tile in the fix layer', 0x48, 0x1148],
    ],
  },
  {
    setUp: SPRITES,
    holds: [
      'expect.sprite.toBeAt 5, -4, 40',
      'expect.sprite.toBeAt 6, 4, 40',
      'expect.sprite.toHaveHeight 6, 3',
      'expect.sprite.toHaveShrink 5, $7FF',
      'expect.sprite.toBeChained 6, 1',
      'expect.sprite.toHaveTile 5, 1, $12345',
      'expect.sprite.toHavePalette 5, 1, 9',
      'expect.sprites.count.toBe 2',
    ],
    fails: [
      ['expect.sprite.toBeAt 6, 12, 40', 'Unexpected x of the sprite', 12, 4],
      ['expect.sprite.toBeAt 6, 4, 41', 'Unexpected y of the sprite', 41, 40],
      ['expect.sprite.toHaveHeight 5, 2', 'Unexpected height of the sprite', 2, 3],
      ['expect.sprite.toHaveShrink 5, $FFF', 'Unexpected shrink of the sprite', 0xfff, 0x7ff],
      ['expect.sprite.toBeChained 5, 1', 'Unexpected chain bit of the sprite', 1, 0],
      ['expect.sprite.toHaveTile 5, 1, $2345', 'Unexpected tile in the sprite', 0x2345, 0x12345],
      ['expect.sprite.toHavePalette 5, 1, 8', 'Unexpected palette in the sprite', 8, 9],
      ['expect.sprites.count.toBe 1', 'Unexpected number of sprites', 1, 2],
    ],
  },
  {
    setUp: 'move.l #(RED<<16)|BLUE,PALETTES+34',
    holds: ['expect.palette.toContain 17, RED, BLUE'],
    fails: [
      ['expect.palette.toContain 17, RED, GREEN', 'Unexpected colour in palette entry 18', 0x20f0, 0x100f],
    ],
  },
  {
    setUp: 'nop',
    needsEmulator: true,
    holds: [],
    fails: [
      [
        'expect.screen.toMatchSnapshot "new"',
        'There is no snapshots/new.png. Write it with zester test --update-snapshots',
      ],
    ],
  },
  {
    setUp: DELAY,
    needsEmulator: true,
    holds: [
      'expect.cycles.toBe 1044',
      'expect.cycles.toBeAtMost 1044',
      'expect.scanlines.toBe 2',
      'expect.scanlines.toBeAtMost 2',
      'expect.cycles.toFitInVBlank',
    ],
    fails: [
      ['expect.cycles.toBe 1046', 'Took 2 cycles less than expected', 1046, 1044],
      ['expect.cycles.toBeAtMost 1043', 'Over budget by 1 cycle', 1043, 1044],
      ['expect.scanlines.toBe 1', 'Took 1 scanline more than expected', 1, 2],
      ['expect.scanlines.toBeAtMost 1', 'Over budget by 1 scanline', 1, 2],
    ],
  },
  {
    setUp: 'move.w #3071,d7 / zest.budget.start / .loop: dbra d7,.loop',
    needsEmulator: true,
    holds: [],
    fails: [['expect.cycles.toFitInVBlank', 'Too long for VBlank by 4 cycles', 40 * 768, 30724]],
  },
  {
    setUp: 'move.b #3,REG_SOUND / move.b #7,REG_SOUND',
    needsEmulator: true,
    holds: ['expect.port.toHaveReceived REG_SOUND, 3, 7', 'expect.port.toHaveReceivedNothing REG_DIPSW'],
    fails: [
      ['expect.port.toHaveReceived REG_SOUND, 3, 8', 'Unexpected value in write 2 to port $320000', 8, 7],
      ['expect.port.toHaveReceivedNothing REG_SOUND', 'Unexpected number of writes to port $320000', 0, 2],
    ],
  },
  {
    setUp: BEEPS,
    holds: ['expect.mock.toHaveBeenCalled beep', 'expect.mock.toHaveBeenCalledTimes beep, 2'],
    fails: [['expect.mock.toHaveBeenCalledTimes beep, 1', 'Unexpected number of calls: beep', 1, 2]],
  },
  {
    setUp: 'nop',
    holds: ['expect.mock.toHaveBeenCalledTimes beep, 0'],
    fails: [
      ['expect.mock.toHaveBeenCalled beep', 'Expected the mock to have been called: beep'],
      ['zest.fail', 'Reached zest.fail'],
    ],
  },
  calledWith('mock', 'beep', BEEPS),
  calledWith('stub', 'delay', DELAYS),
  {
    setUp: DELAYS,
    needsEmulator: true,
    holds: ['expect.stub.toHaveBeenCalledTimes delay, 2'],
    fails: [['expect.stub.toHaveBeenCalledTimes delay, 3', 'Unexpected number of calls: delay', 3, 2]],
  },
];
