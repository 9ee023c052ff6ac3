import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memoryUseOfSections } from '../../../src/main/program/memory-use.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { storedRunKey } from '../../../src/shared/run-keys.ts';
import { zester } from '../../support/cli.ts';
import { NEO_GEO_GAME } from '../../support/neo-geo-game.ts';
import { startService } from '../../support/service.ts';
import { buildSource, lineOf, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { section } from '../profile/support.ts';

const SUITE = suiteSource(
  'it "loads"\n ld hl, level\n ld de, lives',
  section('level', 'level:\n .dsb 300, 1') +
    section('unheard', 'unheard:\n .dsb 40, 2') +
    '.ramsection "lives" slot zest.RAM_SLOT\n lives: dsb 3\n.ends',
);
const blockNamed = (banks, wanted) =>
  banks.flatMap(({ blocks }) => blocks).find(({ name }) => name === wanted);

/** Runs a file, and asks for the map of that run once it is stored. */
async function runAndMap(service, path) {
  const stored = Promise.withResolvers();
  service.onEvent(({ name, event }) => name === 'run.stored' && stored.resolve(event));
  await service.call('suite.open', { path });
  await service.call('run.start', {});
  const { run, id } = await stored.promise;
  return { id, ...(await service.call('run.memoryUse', { run })) };
}

test('maps a live run, and the same run from the history', async () => {
  const { service, dataFolder } = startService();
  const { id, ...live } = await runAndMap(
    service,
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
}, 60_000);

test("puts a ROM's sections where its build did", async () => {
  const cwd = temporaryFolder({ 'suite.asm': SUITE });
  await zester(['build', 'suite.asm', '-o', 'suite.sms'], { cwd });
  const built = loadProgram(join(cwd, 'suite.asm')).program.memoryUse;
  const { use, isComplete } = await runAndMap(startService().service, join(cwd, 'suite.sms'));
  expect(isComplete).toBe(false);
  expect(blockNamed(use.rom, 'level')).toMatchObject({
    offset: blockNamed(built.rom, 'level').offset,
    size: 300,
  });
  expect(blockNamed(use.ram, 'lives')).toMatchObject({
    offset: blockNamed(built.ram, 'lives').offset,
    size: 3,
  });
}, 60_000);

test('counts overlapping sections once, and splits one that crosses banks', () => {
  const sections = [
    { name: 'wide', site: 0x3f00, size: 0x200 },
    { name: 'patch', site: 0x3f10, size: 4 },
  ];
  const { rom } = memoryUseOfSections({ ...buildSource(SUITE), sections });
  expect(rom.slice(0, 2).map(({ used, blocks }) => [used, blocks.map(({ offset }) => offset)])).toEqual([
    [0x100, [0x3f00, 0x3f10]],
    [0x100, [0]],
  ]);
});

test('maps the RAM that 68000 source reserves, counting an overlay once and a mirror as its original', () => {
  const source = `${NEO_GEO_GAME}
    org $100000
score: ds.b 3
lives: ds.w 1
    org $100005
overlay: ds.b 3
    org $110100
mirrored: dc.b [16]?
`;
  const block = (name, offset, size) => ({
    name,
    offset,
    size,
    location: { file: 'suite.asm', line: lineOf(source, `${name}:`) },
  });
  expect(buildSource(source).memoryUse.ram).toEqual([
    {
      bank: 0,
      address: 0x100000,
      size: 0x10000,
      used: 8 + 16,
      blocks: [block('score', 0, 6), block('overlay', 5, 3), block('mirrored', 0x100, 16)],
    },
  ]);
});
