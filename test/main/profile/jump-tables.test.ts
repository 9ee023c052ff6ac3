import { expect, test } from 'vitest';
import { runFrames } from '../../../src/main/runner/profiling/frame-run.ts';
import { framesRecording } from '../../../src/shared/recording.ts';
import { gameSource } from '../../support/sms-games.ts';
import { buildSource } from '../../support/suites.ts';
import { costsOf, runBody } from './support.ts';

const game = (routines) => buildSource(gameSource('call dispatch\ncall dispatch\nhalt', routines));
const costsIn = (program) => costsOf(runFrames(program, framesRecording({ region: 'ntsc' }, 1)).routines);

test.each([
  ['jp (hl)', 'ld hl, _case\njp (hl)', 14],
  ['jp (ix)', 'ld ix, _case\njp (ix)', 22],
  ['push and ret', 'ld hl, _case\npush hl\nret', 31],
  ['a table of jumps', 'ld hl, _table + 3\njp (hl)\n_table: jp 0\njp _case', 24],
])('a local label that is reached by %s has a row', (_way, code, cycles) => {
  expect(costsIn(game(`dispatch:\n${code}\n_case:\nld b, 2\n-: djnz -\nret`))).toMatchObject({
    dispatch: [2, 2 * cycles, 2 * (cycles + 38)],
    _case: [2, 76, 76],
  });
});

test('so has one that the code before it runs on into, in a suite too', () => {
  const { routines } = runBody(
    'call dispatch',
    'dispatch:\nld hl, second\njp (hl)\nfirst:\nnop\nsecond:\nret',
  );
  expect(costsOf(routines)).toEqual({ dispatch: [1, 14, 24], second: [1, 10, 10] });
});

test('a target ends when it jumps back into the routine that dispatched to it', () => {
  expect(costsIn(game('dispatch:\nld hl, _case\njp (hl)\n_done:\nret\n_case:\nnop\njr _done'))).toMatchObject(
    {
      dispatch: [2, 48, 80],
      _case: [2, 32, 32],
    },
  );
});

test('a step into an unrolled loop has no row, unless the ROM has no labels at all', () => {
  const program = game('dispatch:\nld hl, _nops + 2\njp (hl)\n_nops:\nnop\nnop\nnop\nret');
  expect(Object.keys(costsIn(program))).toEqual(['main', 'dispatch']);
  expect(costsIn({ ...program, labels: [], sourceMap: null, sections: [] })).toMatchObject({
    $010D: [2, 28, 28],
  });
});
