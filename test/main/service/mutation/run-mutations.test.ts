import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Mutator } from '../../../../src/main/runner/mutation/mutator.ts';
import { runMutations } from '../../../../src/main/service/mutation/run-mutations.ts';
import { resourcesFolder } from '../../../../src/main/service/paths.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { countMutants } from '../../../../src/shared/mutation.ts';

const suitePath = join(resourcesFolder(), 'examples/sms-game/suite.asm');
const job = { suitePath, program: loadProgram(suitePath).program, settings: { region: 'ntsc' } };

test('gives the verdicts of one thread on several, and tells its progress', async () => {
  const progress = [];
  const { mutants } = await runMutations(job, { jobs: 2, onProgress: (each) => progress.push(each) });
  const alone = new Mutator(job);
  expect(mutants).toEqual(
    alone.report.mutants.map((mutant, index) => ({
      ...mutant,
      ...alone.runMutant(index),
    })),
  );
  const { survived, unreached } = countMutants(mutants);
  const total = mutants.length - unreached;
  expect([progress[0], progress.at(-1)]).toEqual([
    { tried: 0, total, survived: 0 },
    { tried: total, total, survived },
  ]);
});

test('leaves the rest untried when cancelled, and has no report if cancelled before the plan', async () => {
  const late = new AbortController();
  const { mutants } = await runMutations(job, { signal: late.signal, onProgress: () => late.abort() });
  expect(countMutants(mutants)).toMatchObject({ noticed: 0, survived: 0 });
  expect(countMutants(mutants).untried).toBeGreaterThan(100);

  const early = new AbortController();
  const running = runMutations(job, { signal: early.signal });
  early.abort();
  await expect(running).rejects.toThrow('cancelled');
});
