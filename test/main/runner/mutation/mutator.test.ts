import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Baseline } from '../../../../src/main/runner/mutation/baseline.ts';
import { Mutator } from '../../../../src/main/runner/mutation/mutator.ts';
import { planMutants } from '../../../../src/main/runner/mutation/plan.ts';
import { tryMutant } from '../../../../src/main/runner/mutation/trial.ts';
import { SuiteRun } from '../../../../src/main/runner/suite-run.ts';
import { Suite } from '../../../../src/main/runner/suite.ts';
import { resourcesFolder } from '../../../../src/main/service/paths.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { section, suiteSource } from '../../../support/suites.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

const settings = { region: 'ntsc' };
const RAM = '.ramsection "ram" slot zest.RAM_SLOT\n lives: db\n.ends\n';

function mutateFiles(files, entry = 'suite.asm', only?) {
  const folder = temporaryFolder(files);
  const suitePath = join(folder, entry);
  const { program } = loadProgram(suitePath);
  const mutator = new Mutator({ program, settings, suitePath, only: only && [join(folder, only)] });
  return mutator.report.mutants.map((mutant, index) => ({ ...mutant, ...mutator.runMutant(index) }));
}
const mutate = (source) => mutateFiles({ 'suite.asm': source });
const verdicts = (mutants) => mutants.map(({ source, kind, status }) => `${source}: ${kind} ${status}`);

test('tells what is noticed, what survives and what is not reached, and leaves the tests alone', () => {
  const mutants = mutate(
    suiteSource(
      'it "is apart"\n ld b, 1\nit "counts"\n ld a, 1\n call count\n expect.a.toBe 2',
      section('count', 'count:\n inc a\n ld c, 9\n ret nz\n dec a\n ret'),
    ),
  );
  expect(verdicts(mutants)).toEqual([
    'inc a: opposite noticed',
    'inc a: drop noticed',
    'ld c, 9: plusOne survived',
    'ld c, 9: minusOne survived',
    'ld c, 9: drop survived',
    'ret nz: condition noticed',
    'ret nz: drop noticed',
    'dec a: opposite unreached',
    'dec a: drop unreached',
  ]);
  expect(mutants[0]).toMatchObject({ original: 'inc a', mutated: 'dec a', tests: [1], noticedBy: 1 });
});

test('changes every expansion of a macro at once', () => {
  const mutants = mutate(
    '.macro load\n ld b, \\1\n.endm\n' +
      suiteSource('it "looks away"\n load 3\nit "looks"\n load 7\n expect.b.toBe 7'),
  );
  expect(
    mutants.map(({ kind, expansions, tests, noticedBy }) => [kind, expansions, tests, noticedBy]),
  ).toEqual(['plusOne', 'minusOne', 'drop'].map((kind) => [kind, 2, [0, 1], 1]));
});

test("cuts off a loop by the test's own length, and lets a long test finish", () => {
  const mutants = mutate(
    suiteSource(
      'it "waits"\n zest.setTimeout 200\n call wait\nit "spins"\n zest.setTimeout 200\n call spin',
      section('wait', 'wait:\n ld de, 20000\n-: dec de\n ld a, d\n or e\n jr nz, -\n ret') +
        section('spin', 'spin:\n ld hl, 1\n-: dec hl\n ld a, h\n or l\n jr nz, -\n ret'),
    ),
  );
  // Both count 65,536 times, which is within their timeouts.
  expect(verdicts(mutants)).toEqual(
    expect.arrayContaining(['-: dec de: opposite survived', '-: dec hl: opposite cutOff']),
  );
});

test.each([
  ['a describe', 'describe "a"\nit "first"\ndescribe "b"\n call reset\nit "second"\nit "third"', ''],
  ['a hook', 'it "first"\nit "second"\nit "third"', '.section "h" appendto zest.preTest\n call reset\n.ends'],
  [
    'the start-up',
    'describe "a"\nit "first"\nit "second"\ndescribe "b"\nit "third"',
    '.section "h" appendto zest.preSuite\n call reset\n.ends',
  ],
])('runs the set-up again for code that %s reaches', (_where, tests, hook) => {
  const rest = `${RAM}${section('reset', 'reset:\n ld a, 3\n ld (lives), a\n ret')}${hook}`;
  const mutants = mutate(suiteSource(`${tests}\n ld a, (lives)\n expect.a.toBe 3`, rest));
  expect(mutants.map(({ status, noticedBy }) => `${status} ${noticedBy}`)).toEqual(
    Array(4).fill('noticed 2'),
  );
});

test('is not misled by what the unchanged code left in a snapshot', () => {
  const tests =
    'it "stores"\n call key\n ld (lives), a\nit "is apart"\nit "compares"\n call key\n ld hl, lives\n sub (hl)\n expect.a.toBe 0';
  const mutants = mutate(suiteSource(tests, RAM + section('key', 'key:\n ld a, 7\n ret')));
  expect(verdicts(mutants)).toContain('ld a, 7: plusOne survived');
});

test('does not let the work of the unchanged code hide a change', () => {
  const tests =
    'it "runs"\n call reset\nit "is apart"\nit "looks"\n call reset\n expect.address.toContain lives, 3';
  const mutants = mutate(
    suiteSource(tests, RAM + section('reset', 'reset:\n ld a, 3\n ld (lives), a\n ret')),
  );
  expect(mutants.at(-1)).toMatchObject({ source: 'ld (lives), a', status: 'noticed', tests: [0, 2] });
});

test('gives no credit to a test that fails anyway, nor to a skipped one', () => {
  const tests =
    'it "fails"\n call one\n call two\n expect.a.toBe 9\nit.skip "skips"\n call two\nit "passes"\n call one';
  const rest = section('one', 'one:\n xor a\n ret') + section('two', 'two:\n cpl\n ret');
  expect(verdicts(mutate(suiteSource(tests, rest)))).toEqual(['xor a: drop survived', 'cpl: drop unreached']);
  expect(() => mutate(suiteSource('it "fails"\n zest.fail'))).toThrow('No test passes');
});

test('does not charge a cycle budget for the padding of a dropped instruction', () => {
  const tests = 'it "is quick"\n zest.budget.start\n call load\n expect.cycles.toBeAtMost 37';
  const mutants = mutate(suiteSource(tests, section('load', 'load:\n ld hl, 5\n ret')));
  expect(verdicts(mutants)).toContain('ld hl, 5: drop survived');
});

test('drops nothing that would make the CPU run data or the next section', () => {
  const rest = section(
    'print',
    'print:\n call skip\n .db $ff\n jp done\nskip:\n pop hl\n inc hl\n jp (hl)\ndone:\n ret',
  );
  const mutants = mutate(suiteSource('it "prints"\n call print', rest));
  expect(mutants.map(({ source }) => source)).toEqual(['inc hl', 'inc hl']);
});

test('passes over helpers, unless a folder of tests is asked for', () => {
  const files = {
    'specs/game/src/code.asm':
      section('code', 'code:\n cpl\n ret') + '.macro check\n scf\n expect.carry.toBe 1\n.endm',
    'specs/game/tests/helpers.asm': '.macro prepare\n xor a\n.endm',
    'specs/game/tests/suite.asm':
      '.include "helpers.asm"\n.include "zest.asm"\n.include "../src/code.asm"\n' +
      '.section "suite" appendto zest.suite\nit "works"\n prepare\n call code\n check\n.ends',
  };
  const sources = (only?) =>
    mutateFiles(files, 'specs/game/tests/suite.asm', only).map(({ source }) => source);
  expect(sources()).toEqual(['cpl']);
  expect(sources('specs/game/tests')).toEqual(['xor a']);
});

test.each(['sms-game', 'neogeo-hello'])('agrees with a whole run of each changed ROM of %s', (example) => {
  const suitePath = join(resourcesFolder(), 'examples', example, 'suite.asm');
  const { program } = loadProgram(suitePath);
  const suite = new Suite(program, settings);
  const baseline = new Baseline(suite);
  const plan = planMutants(suite, baseline, { suitePath }).filter(({ testRange }) => testRange);
  const survives = ({ patches, testRange }) =>
    tryMutant(suite, baseline, patches, testRange).status === 'survived';
  function passesWhole({ patches }) {
    const rom = program.rom.slice();
    for (const { site, bytes } of patches) rom.set(bytes, site);
    const run = new SuiteRun(new Suite({ ...program, rom }, { ...settings, hangFrames: 20 }));
    for (let verdict = run.next(); verdict; verdict = run.next()) if (verdict.result.failure) return false;
    return true;
  }
  const survivors = plan.map(survives);
  expect(survivors).toEqual(plan.map(passesWhole));
  expect(new Set(survivors)).toEqual(new Set([true, false]));
});
