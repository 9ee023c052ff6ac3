import { describe, expect, test } from 'vitest';
import { Flow } from '../../../../src/main/emulator/machine.ts';
import { bareZ80 } from '../../../support/bare-z80.ts';
import { consoleWith, FRAME, LINE, setVdpRegister, SPIN, stepUntil } from '../../../support/master-system.ts';
import type { Z80Line } from '../../../support/z80-code.ts';

const CODE = 0x100;
const VBLANK = 193 * LINE;

/** A console about to run `lines` at $0100 with interrupts off, and a frame interrupt waiting. */
function withInterruptWaiting(lines: Z80Line[], more = {}) {
  const machine = consoleWith({ 0: [SPIN], [CODE]: lines, ...more });
  setVdpRegister(machine, 1, 0x20);
  machine.runUntil(VBLANK + 10);
  machine.pc = CODE;
  return machine;
}

const stackTop = (machine) => machine.peek(machine.sp) | (machine.peek(machine.sp + 1) << 8);

describe('maskable interrupts', () => {
  test.each<[Z80Line[], number]>([
    [['ei', 'nop'], 2],
    [['ei', 'ei', 'ei', 'nop'], 4],
    [['ei', 'di', 'nop', 'ei', 'nop'], 5],
    [['ei', 'halt'], 2],
  ])('after %j, one comes at offset %i', (lines, offset) => {
    const machine = withInterruptWaiting(lines);
    stepUntil(machine, Flow.interrupt);
    expect([stackTop(machine), machine.interruptsEnabled, machine.halted]).toEqual([
      CODE + offset,
      false,
      false,
    ]);
  });

  test.each([
    [0, 0x38, 13],
    [1, 0x38, 13],
    [2, 0x1234, 19],
  ])('mode %i goes to %i in %i cycles', (mode, handler, cycles) => {
    const machine = withInterruptWaiting([`im ${mode}`, 'ei', 'nop']);
    machine.writeRegister('i', 0xc0);
    machine.poke(0xc0ff, 0x34);
    machine.poke(0xc100, 0x12);
    for (let step = 0; step < 3; step++) machine.step();
    const [start, r] = [machine.cycles, machine.readRegister('r')];
    expect(machine.step()).toBe(Flow.interrupt);
    expect([machine.pc, machine.cycles - start]).toEqual([handler, cycles]);
    expect(machine.readRegister('r')).toBe((r + 1) & 0x7f);
  });

  test('mode 0 runs the rst that is on the bus', () => {
    const { cpu } = bareZ80();
    cpu.interrupt(0xd7);
    expect(cpu.pc).toBe(0x10);
  });

  test('none comes between a prefix and its instruction', () => {
    const machine = withInterruptWaiting([]);
    [0xfb, 0xdd, 0xdd, 0x23].forEach((byte, offset) => machine.poke(0xc000 + offset, byte));
    machine.pc = 0xc000;
    stepUntil(machine, Flow.interrupt);
    expect(stackTop(machine)).toBe(0xc004);
  });

  test('one right after ld a,i clears the P/V flag that it set', () => {
    const machine = withInterruptWaiting(['ei', 'ld a,i']);
    const parity = () => (machine.step(), machine.readRegister('f') & 4);
    machine.step();
    expect([parity(), parity()]).toEqual([4, 0]);
  });

  test('one comes between the rounds of ldir', () => {
    const machine = withInterruptWaiting(['ei', 'ldir']);
    stepUntil(machine, Flow.interrupt);
    expect([stackTop(machine), machine.readRegister('bc')]).toEqual([CODE + 1, 0xfffe]);
  });

  test.each([
    ['reads the status is entered once a frame', [['in a,({n})', 0xbf]], (count) => count === 3],
    ['does not is entered again and again', [], (count) => count > 100],
  ])('a handler that %s', (_, acknowledge, isRight) => {
    const machine = consoleWith({ 0: ['im 1', 'ei', SPIN], 0x38: [...acknowledge, 'inc de', 'ei', 'reti'] });
    setVdpRegister(machine, 1, 0x20);
    machine.writeRegister('de', 0);
    machine.runUntil(3 * FRAME);
    expect(machine.readRegister('de')).toSatisfy(isRight);
  });

  test('enabling the frame interrupt with its flag set raises it at once', () => {
    const enable: Z80Line[] = [
      ['ld a,{n}', 0x20],
      ['out ({n}),a', 0xbf],
      ['ld a,{n}', 0x81],
      ['out ({n}),a', 0xbf],
    ];
    const machine = withInterruptWaiting(['ei', ...enable]);
    setVdpRegister(machine, 1, 0);
    stepUntil(machine, Flow.interrupt);
    expect(stackTop(machine)).toBe(CODE + 9);
  });
});

describe('halt', () => {
  test.each([
    ['ntsc', 262],
    ['pal', 313],
  ] as const)('wakes at each %s VBlank', (region, lines) => {
    const handler: Z80Line[] = [['in a,({n})', 0xbf], 'ret'];
    const machine = consoleWith(
      { 0: ['im 1', 'ei', 'halt', ['jr {rel}', -4]], 0x38: handler },
      'sms',
      region,
    );
    setVdpRegister(machine, 1, 0x20);
    for (const frame of [0, 1]) {
      stepUntil(machine, Flow.interrupt);
      const wait = machine.cycles - 13 - (frame * lines * LINE + VBLANK);
      expect(wait).toBeOneOf([1, 2, 3, 4]);
    }
  });

  test('with interrupts off sleeps on, four cycles and one count of R at a time', () => {
    const machine = consoleWith({ 0: ['halt'] });
    setVdpRegister(machine, 1, 0x20);
    machine.runUntil(FRAME + LINE);
    expect([machine.step(), machine.pc, machine.halted]).toEqual([Flow.sleep, 1, true]);
    expect(machine.readRegister('r')).toBe((machine.cycles / 4) & 0x7f);
  });
});

describe('the Pause button', () => {
  test('gives an NMI that keeps IFF2 for retn', () => {
    const machine = consoleWith({ 0: ['ei', SPIN], 0x66: ['retn'] });
    machine.step();
    machine.setButtons(0, ['pause']);
    expect([machine.step(), machine.pc, machine.cycles]).toEqual([Flow.interrupt, 0x66, 4 + 11]);
    expect([machine.readRegister('iff1'), machine.readRegister('iff2')]).toEqual([0, 1]);
    expect([machine.step(), machine.pc, machine.interruptsEnabled]).toEqual([Flow.return, 1, true]);
  });

  test('wakes a CPU halted with interrupts off, once for each press', () => {
    const machine = consoleWith({ 0: ['halt', ['jr {rel}', -3]], 0x66: ['inc b', 'retn'] });
    machine.writeRegister('b', 0);
    const presses = [['pause'], ['pause', 'up'], [], ['pause']].map((buttons) => {
      machine.setButtons(0, buttons);
      machine.runUntil(machine.cycles + 2 * LINE);
      return machine.readRegister('b');
    });
    expect(presses).toEqual([1, 1, 1, 2]);
  });

  test('is Start on a Game Gear: a bit of port 0, and no NMI', () => {
    const machine = consoleWith(undefined, 'gg');
    expect(machine.input(0)).toBe(0xc0);
    machine.setButtons(0, ['start']);
    expect([machine.input(0), machine.step()]).toEqual([0x40, Flow.jump]);
  });
});
