import { expect } from 'vitest';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { drive, same } from '../../support/game-driver.ts';
import { gccTest } from '../../support/gcc.ts';

gccTest('a C integer is read, written and blamed whole', ({ gcc }) => {
  const { test } = drive(loadProgram(gcc.build('-g -O1').name).program);
  const failureOf = (body) => test((game) => [game.frames(1), body(game)]).failure;
  expect(failureOf((game) => same(game.byte('score'), 0)).message).toContain('score has 2 bytes, and not 1');
  expect(failureOf((game) => game.long('player.x')).message).toContain('player.x has 2 bytes, and not 4');
  expect(failureOf((game) => game.write('score', 5)).message).toContain('Give a list of its bytes');
  expect(failureOf((game) => same([game.word('score'), ...game.bytes('score', 1)], [18, 0]))).toBeUndefined();
  expect(failureOf((game) => same(game.value('[score]'), 0))).toMatchObject({
    actual: 18,
    subject: { bits: 16 },
  });
});
