import { expect, test } from 'vitest';
import { createMachine } from '../../../../../../src/main/emulator/create-machine.ts';
import { SuiteRun } from '../../../../../../src/main/runner/suite-run.ts';
import { Suite } from '../../../../../../src/main/runner/suite.ts';
import { buildSource, runSource } from '../../../../../support/suites.ts';
import { allPassed, outcomes, send, suiteOf } from '../../../../../support/z80-suites.ts';

const reads = (port: string, value: number) => `in a, (${port})\nexpect.a.toBe ${value}`;
const ON_PAUSE = '.section "pause" free\nonPause:\npush hl\nld hl, buffer\ninc (hl)\npop hl\nretn\n.ends';

const CONTROLLERS = [
  `zest.mockController1 zest.UP | zest.BUTTON_2\n${reads('$dc', 0xde)}\n${reads('$c0', 0xde)}\n${reads('$dd', 0xff)}`,
  `zest.mockController2 zest.DOWN | zest.LEFT\n${reads('$dc', 0x7f)}\n${reads('$dd', 0xfe)}
zest.loadFakePortDC\nexpect.a.toBe $7f\nzest.loadFakePortDD\nexpect.a.toBe $fe`,
  reads('$dc', 0xff),
];
const PORTS = [
  `zest.mockController1 zest.UP\nzest.ports.queue $dc, 1, 2\nzest.ports.queue $dc, 3
${reads('$dc', 1)}\nld c, $dc\nin a, (c)\nexpect.a.toBe 2\n${reads('$dc', 3)}\n${reads('$dc', 0xfe)}`,
  'zest.ports.queue $f2, 7, 8\nzest.ports.loadA $f2\nexpect.a.toBe 7',
  reads('$f2', 0xff),
  // The library's interrupt handler reads this port too.
  `zest.ports.queue $bf, $42\nhalt\n${reads('$bf', 0x42)}`,
  `${send(0x4000, 'table', 2)}\nexpect.vram.toContain 0, $11\nexpect.port.toHaveReceived $bf, 0, $40
expect.port.toHaveReceived $be, $11, $22\nzest.ports.forgetWrites\nexpect.port.toHaveReceivedNothing $be\nout ($be), a`,
  'expect.port.toHaveReceivedNothing $be',
];
const PAUSE = [
  `xor a\nld (buffer), a\ndi\nzest.pressPause onPause\nzest.pressPause\nzest.pressPause onPause
expect.address.toContain buffer, 2`,
];
const STUBS = [
  `zest.stub.start delay\ninc a\nzest.stub.end\nld a, 1\nld b, 9\ncall delay\ncall toDelay
expect.a.toBe 3\nexpect.b.toBe 9\nexpect.stub.toHaveBeenCalledTimes delay, 2`,
  'ld b, 9\ncall delay\nexpect.b.toBe 0',
  'zest.stub delay\ndescribe "set-up"\nld b, 9\ncall delay\nexpect.b.toBe 0',
  // Calls go on across interrupts, none of which may count twice.
  `zest.stub delay\nld de, 1500\n-: call delay\ndec de\nld a, d\nor e\njr nz, -
expect.stub.toHaveBeenCalledTimes delay, 1500\nexpect.stub.toHaveBeenCalledWith delay, 1000, "de", 501`,
];
const TO_DELAY = '.section "tail" free\ntoDelay:\njp delay\n.ends';

test.each([
  ['controller mocks answer real reads until the test ends', CONTROLLERS],
  ["queues answer the test's reads first, and only its writes are noted", PORTS],
  ['each press of Pause runs its handler once', PAUSE],
  ['a stub takes calls and jumps until the test ends', STUBS],
])('%s', (_, bodies) => {
  expect(outcomes(suiteOf(bodies, `${ON_PAUSE}\n${TO_DELAY}`))).toEqual(allPassed(bodies));
});

test('a stub takes only the routine in its own bank', () => {
  const routine = (bank: number) =>
    `.bank ${bank} slot 2\n.org $100\n.section "in ${bank}" force\nin${bank}:\nld a, ${bank}\nret\n.ends`;
  const callIn = (bank: number) => `ld a, ${bank}\nld ($ffff), a\nxor a\ncall in${bank}`;
  const body = `zest.stub in3\n${callIn(2)}\nexpect.a.toBe 2\n${callIn(3)}\nexpect.a.toBe 0`;
  expect(outcomes(`.define zest.SUITE_BANKS 3\n${suiteOf([body], `${routine(2)}\n${routine(3)}`)}`)).toEqual([
    'passed',
  ]);
});

test("a budget counts what a test's cycles count, leaving out interrupts and the library", () => {
  const body = `zest.vblank.start\ncall delay\nzest.vblank.end\nzest.mock.start beep\nnop\nzest.mock.end\nzest.budget.start
ld d, 100\n-: call delay\nexpect.b.toBe 0\ncall beep\ndec d\njr nz, -\nexpect.cycles.toBe 0`;
  const [{ failure, cycles, interruptCycles }] = runSource(suiteOf([body])).tests;
  expect(interruptCycles).toBeGreaterThan(2 * 1329);
  expect(cycles).toBe(7 + 100 * (1329 + 17 + 4 + 4 + 12) - 5);
  expect(failure).toMatchObject({ actual: cycles, quantity: { name: 'Cycles' } });
});

test('VBlank is longer on a PAL console', () => {
  const source = suiteOf([`zest.budget.start\n${'call delay\n'.repeat(20)}expect.cycles.toFitInVBlank`]);
  expect(outcomes(source)).toEqual(['Too long for VBlank by 10,620 cycles']);
  expect(outcomes(source, { region: 'pal' })).toEqual(['passed']);
});

test('a new harness replays each test as it ran, from its start and from any step of it', () => {
  const bodies = [
    ...CONTROLLERS,
    ...PORTS,
    ...PAUSE,
    STUBS[0],
    'zest.budget.start\nnop\nexpect.cycles.toBe 5',
  ];
  const suite = new Suite(buildSource(suiteOf(bodies, `${ON_PAUSE}\n${TO_DELAY}`)), { region: 'ntsc' });
  const ends = new Map<number, unknown>();
  const stepped = new SuiteRun(suite, [
    ({ harness: { machine } }) => ({
      step: () =>
        void ends.set(
          machine.cycles,
          ['pc', 'af', 'bc', 'sp'].map((name) => machine.readRegister(name)),
        ),
    }),
  ]).finish();
  expect(new SuiteRun(suite).finish().tests).toEqual(stepped.tests);

  const run = new SuiteRun(suite);
  const [harness, other] = [suite.createHarness(), suite.createHarness()];
  let replayed = 0;
  for (let verdict = run.next(); verdict?.result.status === 'passed'; verdict = run.next(), replayed++) {
    harness.restore(verdict.span!.start);
    for (let steps = 0; harness.machine.cycles < verdict.span!.endCycle; steps++) {
      harness.step();
      if (steps % 7 !== 0) continue;
      other.restore(harness.snapshot());
      other.runUntil(verdict.span!.endCycle);
      const registers = ['pc', 'af', 'bc', 'sp'].map((name) => other.machine.readRegister(name));
      expect(registers).toEqual(ends.get(verdict.span!.endCycle));
    }
  }
  expect(replayed).toBe(bodies.length - 1);
});

test('a suite that asks nothing of the emulator runs exactly as on a bare machine', () => {
  const program = buildSource(suiteOf(['call delay\nhalt', 'call beep\nexpect.vram.toContain 0, 0']));
  const run = new SuiteRun(new Suite(program, { region: 'ntsc' }));
  expect(run.finish().tests.map(({ status }) => status)).toEqual(['passed', 'passed']);
  const bare = createMachine(program, 'ntsc');
  bare.runUntil(run.harness.machine.cycles);
  expect(run.harness.snapshot()).toEqual({ machine: bare.snapshot(), states: [] });
});
