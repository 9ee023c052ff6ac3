import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lineText } from '../../../src/main/program/source-index.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../../src/main/service/pipeline/run-tests.ts';
import { zester } from '../../support/cli.ts';
import { busyRoutines } from '../../support/busy-routines.ts';
import { debugTest } from './sessions.ts';

const ROOT = join(import.meta.dirname, '../../..');
const VARIABLES = '.ramsection "v" slot zest.RAM_SLOT\nlives: db\n.ends';

test.each([
  ['test/cases/keeps-going.asm', [['6 add a, a'], ['11 ld b, a'], ['17 jr spin']]],
  ['test/cases/interrupts-off.asm', [['18 -:  jr -'], ['22 halt']]],
  ['test/cases/zeroed-state.asm', [['10 ld (hl), 0']]],
  [
    'resources/examples/sms-bugs/suite.asm',
    [['21 adc a, 0', '28 ld a, (score + 2)'], ['24 pop de', '25 pop hl'], ['33 ldir'], ['13 jr nz, @fall']],
  ],
])('the guilty lines of %s', (path, expected) => {
  const { program } = loadProgram(join(ROOT, path));
  const failures = runTests(program, { region: 'ntsc', hangFrames: 40 }).tests.flatMap(
    ({ failure }) => failure ?? [],
  );
  expect(
    failures.map(({ culprits }) =>
      culprits!.map(({ location }) => `${location!.line} ${lineText(program, location!)!.trim()}`),
    ),
  ).toEqual(expected);
  expect(failures.filter(({ sufficientTimeout }) => sufficientTimeout)).toEqual([]);
});

test('the reporters name the instruction', async () => {
  const run = (reporter: string) =>
    zester(['test', 'keeps-going.asm', '--no-history', '--reporter', reporter], {
      cwd: join(ROOT, 'test/cases'),
    });
  expect((await run('pretty')).stdout).toContain('ld b, a  clobbered B, at triple  keeps-going.asm:11');
  expect(JSON.parse((await run('json')).stdout).suites[0].tests[0].failure.culprits).toMatchObject([
    {
      deed: 'last wrote A',
      instruction: 'add a, a',
      label: 'double',
      location: { file: 'keeps-going.asm', line: 6 },
    },
  ]);
});

test('only the wrong byte of a pair is followed', () => {
  const { diagnosis, textOf, focus } = debugTest('ld h, 1\nld l, 2\nexpect.hl.toBe $0302');
  expect([textOf(diagnosis!.guilty), focus]).toEqual(['ld h, 1', diagnosis!.guilty!.moment]);
});

test('an overwrite through the mirror has its range, call stack and variables', () => {
  const { diagnosis, textOf } = debugTest(
    'call wipe',
    'wipe:\nld hl, zest.state.describe + $2000\nld de, zest.state.describe + $2001\nld bc, 1\nld a, $ee\nld hl, fill\nld de, zest.state.describe + $2000\nld bc, 2\nldir\nret\nfill: .db $ee, $ef',
  );
  const { overwrite, guilty } = diagnosis!;
  expect(textOf(guilty)).toBe('ldir');
  expect(overwrite).toMatchObject({
    size: 2,
    throughMirror: true,
    byStack: false,
    callStack: [{ name: 'wipe' }, { name: 't' }],
  });
  expect(overwrite!.variables).toMatchObject([{ name: 'zest.state.describe', kind: 'runner' }]);
  expect(overwrite!.variables[0].after.slice(0, 2)).toEqual([0xee, 0xef]);
  expect(overwrite!.variables[0].before.slice(0, 2)).not.toEqual([0xee, 0xef]);
});

test('a stack that grows into the variables', () => {
  const { diagnosis, textOf } = debugTest('di\nld bc, $1234\n-: push bc\njr -', '', VARIABLES);
  expect(textOf(diagnosis!.guilty)).toBe('-: push bc');
  expect(diagnosis!.overwrite!.byStack).toBe(true);
  expect(diagnosis!.overwrite!.size).toBeGreaterThan(7000);
});

test('the stuck loop is the outer one, with what it changes', () => {
  const { diagnosis, textOf } = debugTest(
    'ld b, 9\n-: djnz -\ncall wait',
    'wait:\ninc e\nld b, 20\n-: djnz -\njr wait',
  );
  const { loop, interruptsOff, sufficientTimeout } = diagnosis!.timeout!;
  expect([textOf(loop!.first), textOf(loop!.last), interruptsOff, sufficientTimeout]).toEqual([
    'inc e',
    'jr wait',
    false,
    undefined,
  ]);
  expect([loop!.changed, loop!.repeatsExactly]).toEqual([['f', 'e'], true]);
  expect(loop!.unchanged).toContain('b');
});

test('the timeout suggested for a slow test makes it pass, with little to spare', () => {
  const { sufficientTimeout } = debugTest('call busy', busyRoutines(20)).diagnosis!.timeout!;
  const withTimeout = (frames: number) =>
    debugTest(`zest.setTimeout ${frames}\ncall busy`, busyRoutines(20)).diagnosis;
  expect(withTimeout(sufficientTimeout!)).toBeNull();
  expect(withTimeout(sufficientTimeout! - 3)?.failure.kind).toBe('timeout');
});
