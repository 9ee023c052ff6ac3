import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startService } from '../../support/service.ts';
import { suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

/** Runs a suite, and gives the key of the stored run. */
async function storedRun(path) {
  const { service } = startService();
  await service.call('suite.open', { path });
  const stored = new Promise<number>((resolve) =>
    service.onEvent(({ name, event }) => name === 'run.stored' && resolve((event as { id: number }).id)),
  );
  await service.call('run.start', {});
  return { service, run: `stored:${await stored}` };
}

test('a stored run is debugged through the service', async () => {
  const { service, run } = await storedRun(join(import.meta.dirname, '../../cases/keeps-going.asm'));
  const target = { run, test: 0 };

  const { focus: moment, start } = await service.call('debug.open', { target });
  expect(await service.call('debug.state', { target, moment })).toMatchObject({
    instruction: { text: 'add a, a', location: { line: 6 } },
    registers: { a: 3 },
  });
  expect(await service.call('debug.step', { target, moment, kind: 'over' })).toMatchObject({ cycles: 4 });
  expect(
    await service.call('debug.disassemble', { target, moment: moment + 4, before: 1, count: 1 }),
  ).toMatchObject([
    { label: 'double', text: 'add a, a', cycles: 4 },
    { text: 'ret', cycles: 10 },
  ]);
  const { registers } = await service.call('debug.state', { target, moment });
  const { bytes, previous } = await service.call('debug.memory', {
    target,
    moment,
    space: 'cpu',
    address: registers.sp,
    size: 2,
    against: start,
  });
  const caller = (await service.call('debug.state', { target, moment: start + 7 })).registers.pc;
  expect(bytes[0] + 256 * bytes[1]).toBe(caller + 3);
  expect(previous).not.toEqual(bytes);
  expect((await service.call('debug.screen', { target, moment })).width).toBe(256);
  await expect(service.call('debug.open', { target: { run, test: 9 } })).rejects.toThrow('no test number 10');
});

const MACRO_SUITE =
  '.macro "inner"\ninc a\ninc b\n.endm\n.macro "outer"\ninner\ninc c\n.endm\n' +
  suiteSource('it "passes"\nouter\nld a, 1\nexpect.a.toBe 1\nit "fails"\nouter\nexpect.a.toBe 0');
const macroSuite = () => storedRun(join(temporaryFolder({ 'suite.asm': MACRO_SUITE }), 'suite.asm'));

test('a client steps through macros by passing on what the service gave it', async () => {
  const { service, run } = await macroSuite();
  /** The current line's text, whether it is a call not yet entered, and the macros that it is in. */
  async function lineAt(position, library = false) {
    const { currentLine } = await service.call('debug.state', { ...position, library });
    const { location, isMacroCall, enteredMacros } = currentLine;
    const text = location.file === 'suite.asm' ? MACRO_SUITE.split('\n')[location.line - 1] : 'library';
    return [text, isMacroCall, ...enteredMacros.map(({ macro }) => macro)];
  }
  async function open(test) {
    const target = { run, test };
    const { focus: moment, unenteredMacros } = await service.call('debug.open', { target });
    return { target, moment, unenteredMacros };
  }

  let position = await open(0);
  expect(await lineAt(position)).toEqual(['outer', true]);
  for (const [kind, reverse, ...line] of [
    ['into', false, 'inner', true, 'outer'],
    ['into', false, 'inc a', false, 'inner', 'outer'],
    ['over', false, 'inc b', false, 'inner', 'outer'],
    ['out', true, 'inner', true, 'outer'],
    ['over', false, 'inc c', false, 'outer'],
    ['out', false, 'ld a, 1', false],
    ['over', true, 'outer', true],
    ['over', false, 'ld a, 1', false],
    ['over', false, 'expect.a.toBe 1', false],
  ]) {
    const { moment, unenteredMacros = 0 } = await service.call('debug.step', { ...position, kind, reverse });
    position = { ...position, moment, unenteredMacros };
    expect(await lineAt(position), `${kind} to ${line[0]}`).toEqual(line);
  }
  const inLibrary = await lineAt(position, true);
  expect([inLibrary[0], inLibrary.at(-1)]).toEqual(['library', 'expect.a.toBe']);

  // A failed test opens on the guilty instruction itself, however deep in macros that is.
  expect(await lineAt(await open(1))).toEqual(['inc a', false, 'inner', 'outer']);
});

test('the service counts and lists the lines of a log', async () => {
  const { service, run } = await macroSuite();
  const target = { run, test: 0 };
  const { start, end } = await service.call('debug.open', { target });
  const breakpoints = [{ place: { kind: 'line', file: 'suite.asm', line: 3 }, log: 'here' }];
  const range = { origin: start, from: start, to: end, breakpoints };
  expect(await service.call('debug.log', { target, ...range })).toEqual({
    lines: [{ moment: start + 4, breakpoint: 0, text: 'here' }],
    next: null,
  });
  expect(await service.call('debug.countLog', { target, ranges: [range, range] })).toBe(2);
});
