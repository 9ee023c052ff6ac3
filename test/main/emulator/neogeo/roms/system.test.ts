import { describe, expect, test } from 'vitest';
import { createMachine } from '../../../../../src/main/emulator/create-machine.ts';
import { Flow } from '../../../../../src/main/emulator/machine.ts';
import { runFrames } from '../../../../../src/main/runner/profiling/frame-run.ts';
import { framesRecording } from '../../../../../src/shared/recording.ts';
import { bootCartridge, FRAME, stepUntil, vramWords } from '../../../../support/neo-geo.ts';
import { buildSource } from '../../../../support/suites.ts';

const ENABLE = ' move.w #$2000,sr';

describe('the system ROM', () => {
  test('asks USER to start up, and after SYS_RETURN for the game', () => {
    const { machine, runTo } = bootCartridge(' jmp SYS_RETURN');
    const state = () => [
      machine.peek(0x10fdae),
      machine.peek(0x10fd80),
      machine.sp,
      machine.interruptsEnabled,
    ];
    expect(state()).toEqual([0, 0x80, 0x10f300, false]);
    runTo('USER');
    expect(state()).toEqual([2, 0x80, 0x10f300, false]);
  });

  test('keeps the machine alive when VBlank is handed over to it', () => {
    const { machine } = bootCartridge(ENABLE, { vblank: ' addq.l #1,d5\n jmp SYS_INT1' });
    machine.runUntil(12 * FRAME);
    expect([machine.fault, machine.readRegister('d5')]).toEqual([null, 12]);
  });

  test('reads the joysticks and writes the messages in SYS_INT1', () => {
    const queue = ' move.l #List,BIOS_MESS_BUFFER\n addq.l #4,BIOS_MESS_POINT\n';
    const parts = { vblank: ' jmp SYS_INT1', after: 'List: dc.w 3,$7044,$010c,$1234,0' };
    const { machine } = bootCartridge(queue + ENABLE, parts);
    machine.setButtons(0, ['a']);
    machine.runUntil(2 * FRAME);
    expect([machine.peek(0x10fd96), ...vramWords(machine, 0x7044)]).toEqual([0x10, 0x1234]);
  });

  test.each([
    'SYS_IO',
    'SYS_FIX_CLEAR',
    'SYS_LSP_1ST',
    'SYS_MESS_OUT',
    'SYS_CREDIT_CHECK',
    'SYS_CREDIT_DOWN',
    'SYS_CONTROLLER_SETUP',
  ])('keeps every register in %s', (call) => {
    const queue = ' move.l #List,BIOS_MESS_BUFFER\n addq.l #4,BIOS_MESS_POINT';
    const after = 'List: dc.w 3,$7044,$010d,0,$0108,$41ff,$0301,1,4,0,List,0';
    const { machine, runTo } = bootCartridge(`${queue}\nCall: jsr ${call}`, { after });
    runTo('Call');
    const names = [...'01234567'].flatMap((n) => [`d${n}`, `a${n}`]).slice(0, -1);
    names.forEach((name, index) => machine.writeRegister(name, 0x1234500 + index));
    runTo('Done');
    expect(names.map((name) => machine.readRegister(name) - 0x1234500)).toEqual([...names.keys()]);
  });

  test.each('READ_CALENDAR SETUP_CALENDAR CARD CARD_ERROR HOWTOPLAY CHECKSUM'.split(' '))(
    'stops with the name of SYS_%s, which it does not have',
    (call) => {
      expect(bootCartridge(` jsr SYS_${call}`).runToFault().message).toContain(`called SYS_${call},`);
    },
  );

  test('names its calls and routines in a profile', () => {
    const { routines } = runFrames(
      bootCartridge(' jsr SYS_IO').program,
      framesRecording({ region: 'ntsc' }, 2),
    );
    const names = routines.map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(['SYS_IO', 'system.FillVram']));
    expect(names.filter((name) => name.startsWith('$'))).toEqual([]);
  });

  test('stops at a cartridge with no header', () => {
    const machine = createMachine(buildSource(' cpu 68000\n nop'), 'ntsc');
    stepUntil(machine, (flow) => flow === Flow.fault);
    expect(machine.fault.message).toContain('no NEO-GEO at $100');
  });
});

describe('clearing', () => {
  const FIX = [...Array(32).fill(0x20), ...Array(38 * 32).fill(0xff), ...Array(32).fill(0x20)];
  const SPRITES = [0x0fff, 0, 380 << 7].flatMap((word) => Array(512).fill(word));
  const screenOf = (machine) => [vramWords(machine, 0x7000, 1280), vramWords(machine, 0x8000, 1536)];

  test.each([
    ['SYS_FIX_CLEAR', [FIX, Array(1536).fill(0x5555)]],
    ['SYS_LSP_1ST', [Array(1280).fill(0x5555), SPRITES]],
  ])('%s clears its own part of VRAM', (call, screen) => {
    const { machine, runTo } = bootCartridge(` move.w #7,REG_VRAMMOD\n jsr ${call}`);
    for (let offset = 0x7000 * 2; offset < 0x8800 * 2; offset++) machine.pokeVideo(0, offset, 0x55);
    runTo('Done');
    expect(screenOf(machine)).toEqual(screen);
    expect([...vramWords(machine, 0x7500), ...vramWords(machine, 0x8600)]).toEqual([0x5555, 0x5555]);
  });

  test('USER starts with both done', () => {
    expect(screenOf(bootCartridge('').machine)).toEqual([FIX, SPRITES]);
  });
});

describe('SYS_IO', () => {
  const POLL = 'Poll: jsr SYS_IO\n bra Poll';

  /** The `count` bytes at `address` after each call, with one list of held buttons for each. */
  function polled(player, presses, address, count, cartridge = bootCartridge(POLL)) {
    const { machine, runTo } = cartridge;
    return presses.map((buttons) => {
      machine.setButtons(player, buttons);
      runTo('Poll');
      return Array.from({ length: count }, (_, index) => machine.peek(address + index));
    });
  }

  test.each([
    [0, 0x10fd94],
    [1, 0x10fd9a],
  ])("keeps player %i's status, previous, current and newly pressed buttons", (player, address) => {
    expect(polled(player, [['up'], ['up', 'd'], ['d'], []], address, 4)).toEqual([
      [1, 0, 0x01, 0x01],
      [1, 0x01, 0x81, 0x80],
      [1, 0x81, 0x80, 0],
      [1, 0x80, 0, 0],
    ]);
  });

  test('repeats a held button after 16 frames, and then every 8', () => {
    const repeats = polled(0, Array(34).fill(['left']), 0x10fd98, 1).flat();
    expect(repeats).toEqual([...repeats.keys()].map((frame) => ([0, 16, 24, 32].includes(frame) ? 4 : 0)));
  });

  test('keeps start and select', () => {
    expect(polled(1, [['start'], ['start', 'select'], []], 0x10fdac, 2)).toEqual([
      [4, 4],
      [12, 8],
      [0, 0],
    ]);
  });

  test.each([
    [0, 1, [1, 1]],
    [1, 1, [2, 1]],
    [0, 0, [0, 0]],
  ])("offers player %i's start to the cartridge, once, in user mode %i", (player, mode, flagAndCalls) => {
    const cartridge = bootCartridge(` move.b #${mode},BIOS_USER_MODE\n${POLL}`, {
      after: 'Started: addq.b #1,BIOS_START_FLAG+1\n rts',
    });
    new DataView(cartridge.program.rom.buffer).setUint32(0x12a, cartridge.addressOf('Started'));
    const machine = createMachine(cartridge.program, 'ntsc');
    const runTo = (name) => stepUntil(machine, () => machine.pc === cartridge.addressOf(name));
    runTo('Poll');
    expect(polled(player, [['start'], ['start']], 0x10fdb4, 2, { machine, runTo })[1]).toEqual(flagAndCalls);
  });
});
