import { describe, expect, test } from 'vitest';
import { combineObservers } from '../../../../src/main/emulator/bus-observers.ts';
import { createMachine } from '../../../../src/main/emulator/create-machine.ts';
import { Flow } from '../../../../src/main/emulator/machine.ts';
import { peekNumber } from '../../../../src/main/emulator/memory-access.ts';
import { OUTSIDE_ROM } from '../../../../src/main/program/program.ts';
import { bootCartridge, FRAME, stepUntil } from '../../../support/neo-geo.ts';

const ENABLE = ' move.w #$2000,sr';
const code = (...lines) => lines.map((line) => (/^[\w.]+:/.test(line) ? line : ` ${line}`)).join('\n');

function registersAfter(source, names, parts = {}) {
  const { machine, runTo } = bootCartridge(source, parts);
  runTo('Done');
  return names.map((name) => machine.readRegister(name));
}

function listen(machine, ...events) {
  const heard = [];
  machine.observer = combineObservers([
    Object.fromEntries(events.map((event) => [event, (...args) => heard.push([event, ...args])])),
  ]);
  return heard;
}

describe('memory', () => {
  test('mirrors the work RAM, and gives the mirrors one site', () => {
    const { machine, runTo } = bootCartridge(' move.l #$12345678,$1f0010');
    runTo('Done');
    expect(peekNumber(machine, 0x100010, 4)).toBe(0x12345678);
    expect(machine.siteOf(0x1f0010)).toBe(OUTSIDE_ROM + 0x100010);
  });

  test('tells an observer of a word a byte at a time', () => {
    const { machine, runTo } = bootCartridge(' not.w $110000');
    machine.poke(0x100000, 0x12);
    machine.poke(0x100001, 0x34);
    const heard = listen(machine, 'read', 'write');
    runTo('Done');
    const site = OUTSIDE_ROM + 0x100000;
    expect(heard).toEqual([
      ['read', 0x110000, site, 0x12],
      ['read', 0x110001, site + 1, 0x34],
      ['write', 0x110000, site, 0xed, 0x12],
      ['write', 0x110001, site + 1, 0xcb, 0x34],
    ]);
  });

  test('switches banks', () => {
    const bank = (number) => ` org $100000*${number + 1}\n phase $200000\n dc.w ${number + 10}\n dephase`;
    const { machine, runTo } = bootCartridge(
      code('move.w $200000,d2', 'move.w #1,$2ffff0', 'move.w $200000,d3'),
      {
        after: `${bank(0)}\n${bank(1)}`,
      },
    );
    const heard = listen(machine, 'bankSwitch');
    runTo('Done');
    expect([machine.readRegister('d2'), machine.readRegister('d3')]).toEqual([10, 11]);
    expect([machine.siteOf(0x200000), machine.siteOf(0x200002)]).toEqual([0x200000, OUTSIDE_ROM + 0x200002]);
    expect(heard).toMatchObject([expect.arrayContaining(['bankSwitch', 1])]);
  });

  test('has two palette banks', () => {
    const source = code(
      'move.w #1,PALETTES',
      'move.b d0,REG_PALBANK1',
      'move.w #2,PALETTES+$2000',
      'move.w PALETTES,d2',
      'move.b d0,REG_PALBANK0',
      'move.w PALETTES,d3',
    );
    expect(registersAfter(source, ['d2', 'd3'])).toEqual([2, 1]);
  });

  test("swaps in the system ROM's vectors", () => {
    const [own, system] = registersAfter(code('move.l 4,d2', 'move.b d0,REG_SWPBIOS', 'move.l 4,d3'), [
      'd2',
      'd3',
    ]);
    expect(own).toBe(0xc00402);
    expect(system).toBeGreaterThan(0xc00600);
  });
});

describe('the ports', () => {
  test('step through VRAM on writes, within one of its two parts', () => {
    const source = code(
      'move.w #-1,REG_VRAMMOD',
      'move.w #0,REG_VRAMADDR',
      'move.w #5,REG_VRAMRW',
      'move.b #6,REG_VRAMRW',
      'move.w #$7fff,REG_VRAMADDR',
      'move.w REG_VRAMRW,d2',
      'move.w REG_VRAMRW,d3',
    );
    expect(registersAfter(source, ['d2', 'd3'])).toEqual([0x606, 0x606]);
  });

  test('read the joysticks', () => {
    const { machine, runTo } = bootCartridge(
      code('move.b REG_P1CNT,d2', 'move.b REG_P2CNT,d3', 'move.b REG_STATUS_B,d4'),
    );
    machine.setButtons(0, ['up', 'button1']);
    machine.setButtons(1, ['d', 'start']);
    runTo('Done');
    expect(['d2', 'd3', 'd4'].map((name) => machine.readRegister(name))).toEqual([0xee, 0x7f, 0x7b]);
    expect(() => machine.setButtons(0, ['fire'])).toThrow('There is no button "fire"');
  });

  test('record sound commands', () => {
    const { machine, runTo } = bootCartridge(code('move.b #3,REG_SOUND', 'move.b #$20,REG_SOUND'));
    runTo('Done');
    expect(machine.inspectVideo().registers.at(-1).meaning).toBe('sent, latest first: $20 $03');
  });

  test('are heard at their usual addresses, and can be overridden', () => {
    const { machine, runTo } = bootCartridge(
      code('move.w #0,REG_VRAMADDR', 'move.w #$1234,$3c0012', 'move.b REG_P1CNT,RAMSTART'),
    );
    machine.step();
    const previous = machine.peek(0x100000);
    const heard = listen(machine, 'portWrite', 'portRead', 'videoWrite', 'write');
    machine.portOverride = () => 0x55;
    runTo('Done');
    expect(heard.map((event) => event.filter((part) => part !== undefined))).toEqual([
      ['portWrite', 0x3c0002, 0x1234],
      ['videoWrite', 0, 0, 0x12, 0],
      ['videoWrite', 0, 1, 0x34, 0],
      ['portRead', 0x300000, 0x55],
      ['write', 0x100000, OUTSIDE_ROM + 0x100000, 0x55, previous],
    ]);
    expect(machine.portName(0x3c0002)).toBe('REG_VRAMRW');
  });
});

describe('time', () => {
  test('a stopped CPU does not sleep past the end of a frame', () => {
    const { machine } = bootCartridge('Idle: stop #$2000\n bra Idle');
    machine.runUntil(3 * FRAME);
    expect(machine.cycles).toBe(3 * FRAME);
  });

  test('brings VBlank at line 224, where the counter reads $1F0', () => {
    const { machine, addressOf } = bootCartridge(' stop #$2000');
    stepUntil(machine, (flow) => flow === Flow.sleep);
    expect([machine.cycles, peekNumber(machine, 0x3c0006, 2) >> 7]).toEqual([224 * 768, 0x1f0]);
    expect([machine.step(), machine.pc]).toEqual([Flow.interrupt, addressOf('VBLANK')]);
  });

  test('repeats an interrupt that is not acknowledged', () => {
    const { machine } = bootCartridge(ENABLE, { vblank: ' rte' });
    stepUntil(machine, (flow) => flow === Flow.interrupt);
    expect([machine.step(), machine.step()]).toEqual([Flow.return, Flow.interrupt]);
  });

  test('runs the timer, at two cycles a pixel', () => {
    const { machine, runTo } = bootCartridge(
      code('move.w #$b0,REG_LSPCMODE', 'move.l #384*2-1,REG_TIMERHIGH', '.wait: stop #$2000', 'bra .wait'),
      { before: 'HAS_TIMER equ 1', after: 'TIMER: move.w #2,REG_IRQACK\n rte' },
    );
    const moments = [1, 2, 3].map(() => (runTo('TIMER'), machine.cycles));
    expect([moments[1] - moments[0], moments[2] - moments[1]]).toEqual([2 * 768, 2 * 768]);
  });

  test('resets the machine when the watchdog is not kicked', () => {
    const { machine, runTo, runToFault } = bootCartridge(' move.b d0,REG_DIPSW');
    runTo('Done');
    const kicked = machine.cycles;
    expect(runToFault().kind).toBe('watchdog');
    expect((machine.cycles - kicked) / FRAME).toBeCloseTo(8, 2);
    runTo('USER');
    expect(machine.peek(0x10fdae)).toBe(0);
  });

  test('traces each instruction that starts with the trace bit set', () => {
    const { machine } = bootCartridge(code('move.w #$a700,sr', 'nop'));
    expect([machine.step(), machine.step(), machine.step(), machine.pc]).toEqual([
      Flow.next,
      Flow.next,
      Flow.interrupt,
      0xc00420,
    ]);
  });
});

test.each([
  [' move.w d0,$100001', 'Address error: a word or long was written to the odd address $100001'],
  [' dc.w $ffff', 'Illegal instruction $FFFF'],
  [' divu #0,d0', 'Division by zero'],
])('%s is a fault', (source, message) => {
  expect(bootCartridge(source).runToFault()).toEqual({ kind: 'exception', message });
});

test('a run is the same whether stepped, observed or restored', () => {
  const { machine, program } = bootCartridge(
    code(
      'move.w #$01f0,REG_LSPCMODE',
      'move.l #999,REG_TIMERHIGH',
      'move.w #1,REG_VRAMMOD',
      ENABLE,
      '.again: add.w REG_LSPCMODE,d2',
      'move.w d2,REG_VRAMRW',
      'add.w d2,RAMSTART',
      'move.w d2,PALETTES',
      'move.b d2,REG_SOUND',
      'bra .again',
    ),
  );
  machine.runUntil(FRAME + 1234);
  const middle = machine.snapshot();
  machine.runUntil(3 * FRAME);
  const end = machine.snapshot();
  const bytesOf = ({ cycles, parts }) => [
    cycles,
    ...parts.map((part) => Buffer.from(part.buffer).toString('hex')),
  ];
  expect(bytesOf(end)).not.toEqual(bytesOf(middle));

  const restored = createMachine(program, 'ntsc');
  restored.restore(middle);
  restored.runUntil(3 * FRAME);
  expect(bytesOf(restored.snapshot())).toEqual(bytesOf(end));

  const observed = createMachine(program, 'ntsc');
  observed.observer = combineObservers([]);
  stepUntil(observed, () => observed.cycles >= 3 * FRAME);
  expect(bytesOf(observed.snapshot())).toEqual(bytesOf(end));
});
