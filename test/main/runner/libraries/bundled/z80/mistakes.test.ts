import { expect, test } from 'vitest';
import { BuildError } from '../../../../../../src/main/service/pipeline/load-program.ts';
import { buildSource } from '../../../../../support/suites.ts';
import { suiteOf } from '../../../../../support/z80-suites.ts';

test.each([
  ['expect.a.toBe', 'takes the expected value'],
  ['expect.carry.toBe 2', 'can only be expected to be 0 or 1'],
  ['expect.all.toBeUnclobberedExcept "A"', 'no register named A'],
  ['expect.vram.toContain $4000, 1', 'from 0 to $3fff'],
  ['expect.vram.toContain 0, 1, "text", 2', 'Only a message'],
  ['expect.vram.toMatch 0, table, 0', 'from 1 to $4000'],
  ['expect.tilemap.toHaveTile 32, 0, 0', 'A column must be'],
  ['expect.sprites.toContain 1, 2', 'wrong number of arguments'],
  ['expect.cycles.toBe', 'wrong number of arguments'],
  ['expect.cycles.toBe "ten"', 'A budget must be a number'],
  ['expect.screen.toMatchSnapshot 1', 'a name in double quotes'],
  ['expect.mock.toHaveBeenCalledWith beep, 0, "a", 1', 'counted from 1'],
  ['zest.ports.queue $dc', 'at least one value'],
  ['zest.stub $100', 'takes the label'],
  ['zest.stub.end', 'has not been started'],
])('%s does not assemble, and says why', (statement, advice) => {
  const build = () => buildSource(suiteOf([statement]));
  expect(build).toThrow(BuildError);
  expect(build).toThrow(
    expect.objectContaining({
      diagnostics: [expect.objectContaining({ message: expect.stringContaining(advice) })],
    }),
  );
});
