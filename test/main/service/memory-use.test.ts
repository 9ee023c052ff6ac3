import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { storedRunKey } from '../../../src/shared/run-keys.ts';
import { zester } from '../../support/cli.ts';
import { startService } from '../../support/service.ts';
import { lineOf, section, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const SUITE = suiteSource(
  'it "loads"\n ld hl, level\n ld de, lives',
  section('level', 'level:\n .dsb 300, 1') +
    section('unheard', 'unheard:\n .dsb 40, 2') +
    '.ramsection "lives" slot zest.RAM_SLOT\n lives: dsb 3\n.ends',
);
const blockNamed = (banks, wanted) =>
  banks.flatMap(({ blocks }) => blocks).find(({ name }) => name === wanted);

/** Runs a file, and asks for the map of that run once it is stored. */
async function runAndMap(path) {
  const { service, dataFolder, runs } = startService();
  await service.call('suite.open', { path });
  const { run } = await service.call('run.start', {});
  const { id } = await runs.first('run.stored', run);
  return { id, dataFolder, ...(await service.call('run.memoryUse', { run })) };
}

test('maps a live run, and the same run from the history', async () => {
  const { id, dataFolder, ...live } = await runAndMap(
    join(temporaryFolder({ 'suite.asm': SUITE }), 'suite.asm'),
  );
  const at = (text) => ({ file: 'suite.asm', line: lineOf(SUITE, text) });
  expect(live.isComplete).toBe(true);
  expect(blockNamed(live.use.rom, 'level')).toMatchObject({ size: 300, location: at('"level"') });
  expect(live.use.discarded).toEqual([
    { name: 'unheard', size: 40, memory: 'rom', location: at('"unheard"') },
  ]);
  expect(await startService(dataFolder).service.call('run.memoryUse', { run: storedRunKey(id) })).toEqual(
    live,
  );
});

test("puts a ROM's sections where its build did", async () => {
  const cwd = temporaryFolder({ 'suite.asm': SUITE });
  await zester(['build', 'suite.asm', '-o', 'suite.sms'], { cwd });
  const built = loadProgram(join(cwd, 'suite.asm')).program.memoryUse;
  const { use, isComplete } = await runAndMap(join(cwd, 'suite.sms'));
  expect(isComplete).toBe(false);
  expect(blockNamed(use.rom, 'level')).toMatchObject({
    offset: blockNamed(built.rom, 'level').offset,
    size: 300,
  });
  expect(blockNamed(use.ram, 'lives')).toMatchObject({
    offset: blockNamed(built.ram, 'lives').offset,
    size: 3,
  });
});
