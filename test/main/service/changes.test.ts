import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startService } from '../../support/service.ts';
import { section, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { versionsOf } from '../debug/changes/support.ts';

test('a failed test and its last pass are stepped together', async () => {
  const tests = 'it "t" / call f / expect.a.toBe 4 / it "never" / zest.fail';
  const sources = versionsOf(
    suiteSource(tests, section('code', 'f: / {|nop} / ld a, 3 / {inc|dec} a / ret')),
  );
  const path = join(temporaryFolder({ 'suite.asm': sources.passed }), 'suite.asm');
  const { service } = startService();
  const runAndStore = async () => {
    const stored = new Promise((resolve) =>
      service.onEvent(({ name }) => name === 'run.stored' && resolve(null)),
    );
    await service.call('run.start', {});
    await stored;
  };
  await service.call('suite.open', { path });
  await runAndStore();
  writeFileSync(path, sources.failed);
  await runAndStore();

  const target = { run: 'stored:2', test: 0 };
  const { passed, parting } = await service.call('changes.compare', { target });
  expect(passed).toEqual({ run: 'stored:1', test: 0 });
  const stateOf = async (target, moment) => {
    const { instruction, registers } = await service.call('debug.state', { target, moment });
    return [instruction.text, registers.a];
  };
  const both = async (at) => [await stateOf(passed, at.passed), await stateOf(target, at.failed)];
  const match = (side, moment) => service.call('changes.match', { target, side, moment });
  expect(await both(parting)).toEqual([
    ['inc a', 3],
    ['dec a', 3],
  ]);
  const next = await match('failed', parting.failed + 4);
  expect(await both(next)).toEqual([
    ['ret', 4],
    ['ret', 2],
  ]);
  expect(await match('passed', next.passed)).toEqual({ ...next, isShared: true });
  // While the failed run is at its nop, the passed one waits at `ld a, 3`, which takes 7 cycles.
  expect(await match('failed', parting.failed - 11)).toMatchObject({
    passed: parting.passed - 7,
    isShared: false,
  });

  const neverPassed = { run: 'stored:2', test: 1 };
  expect(await service.call('changes.compare', { target: neverPassed })).toBeNull();
  await expect(
    service.call('changes.match', { target: neverPassed, side: 'failed', moment: 0 }),
  ).rejects.toThrow(/no run/);
  await expect(service.call('changes.compare', { target: passed })).rejects.toThrow(/Only a failed test/);
});
