import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { replayLanes } from '../../../src/main/debug/timeline/replay-lanes.ts';
import { RAM_ROWS } from '../../../src/shared/debug.ts';
import { suiteRecording } from '../../../src/shared/recording.ts';
import { busyRoutines } from '../../support/busy-routines.ts';
import { buildSource } from '../../support/suites.ts';
import { debugTest } from './sessions.ts';

const sum = (values: Iterable<number>) => [...values].reduce((total, value) => total + value, 0);

test('the lanes of a short test', () => {
  const { session, start, end } = debugTest(
    'ld a, 3\ncall sound\nexpect.a.toBe 3\ncall leaf\nld ($d000), a\nexpect.a.toBe 4',
    'leaf:\nout ($be), a\nret',
    '.ramsection "m" appendto zest.mocks\nsound instanceof zest.Mock\n.ends',
  );
  const timeline = session.timelines.between(start, end, 1000);
  expect(timeline.marks.map(({ kind, text }) => `${kind} ${text}`)).toEqual([
    'mock sound',
    'passed expect.a.toBe',
    'failed Unexpected value in register A',
  ]);
  const leaf = timeline.calls.find(({ name }) => name === 'leaf')!;
  expect([leaf.to - leaf.from, leaf.depth, leaf.kind]).toEqual([21, 0, 'routine']);
  expect(timeline.ports.map(({ name, accesses }) => [name, sum(accesses)])).toEqual([['VDP data write', 1]]);
  const writesIn = (row: number) => sum(timeline.ramWrites.filter((_, index) => index % RAM_ROWS === row));
  expect(writesIn(timeline.ramRows.findIndex(({ address }) => address === 0xd000))).toBe(1);
  const written = timeline.ramRows.filter((_, row) => writesIn(row) > 0);
  expect(new Set(written.map(({ kind }) => kind))).toEqual(new Set(['runner', 'mock', 'unnamed', 'stack']));
  expect(session.mocks(end)).toMatchObject([{ name: 'sound', count: 1, calls: [{ registers: { a: 3 } }] }]);
  expect(session.mocks(start)[0].count).toBe(0);
});

test('an overwrite is marked where the damage is done, and not where the block copy began', () => {
  const { session, start, end } = debugTest(
    'ld hl, buffer\nld de, buffer + 1\nld bc, 200\nld (hl), $55\nldir',
    '',
    '.ramsection "b" slot zest.RAM_SLOT\nbuffer: dsb 100\n.ends',
  );
  const { guilty, overwrite } = session.overview.diagnosis!;
  const failed = session.timelines.between(start, end, 100).marks.filter(({ kind }) => kind === 'failed');
  expect(overwrite).toBeDefined();
  expect(guilty!.moment - start).toBeGreaterThan(99 * 21);
  expect(failed).toMatchObject([{ moment: guilty!.moment, count: 1 }]);
});

test('on the Neo Geo, pushes are not laid to the label that ends the variables', () => {
  const program = buildSource(
    ' include "zest.asm"\n org $100000\nScore: ds.w 1\nVariablesEnd:\n org $300\nAdd1: addq.w #1,Score\n rts\n' +
      ' describe "d"\n it "t"\n bsr Add1\n',
  );
  const { timelines, overview } = new DebuggedRun(program, suiteRecording({ region: 'ntsc' })).session({
    test: 0,
  });
  const { ramRows, ramWrites } = timelines.between(overview.start, overview.end, 1);
  const written = ramRows.filter(({ kind }, row) => ramWrites[row] && kind !== 'runner');
  expect(written.map(({ name }) => name)).toEqual(['Score', 'stack']);
  expect(overview.ramRegions.map(({ name }) => name)).not.toContain('VariablesEnd');
});

test('a view drawn from the summary counts what a replay does, in few spans', () => {
  const { session, playhead, start, end } = debugTest('zest.setTimeout 20\ncall busy', busyRoutines(8));
  const drawn = session.timelines.between(start, end, 100);
  const replayed = replayLanes(playhead, start, end, 100, 0, drawn.ramRows).timeline;
  const totals = ({ videoWrites, calls, marks }: typeof drawn) =>
    [videoWrites, calls.map(({ count }) => count), marks.map(({ count }) => count)].map(sum);
  expect(totals(drawn)).toEqual(totals(replayed));
  expect(sum(drawn.videoWrites)).toBe(3850);
  expect(drawn.calls.length).toBeLessThan(100);
  expect(drawn.framesLeft![5] - drawn.framesLeft![99]).toBe(
    drawn.marks.filter(({ kind }) => kind === 'interrupt').length,
  );
  expect(drawn.marks.some(({ kind }) => kind === 'bankSwitch')).toBe(true);
});

test('the countdown to the timeout falls by one at each interrupt', () => {
  const { session, start, end } = debugTest('zest.setTimeout 9\nhalt\nhalt\nhalt\n.repeat 400\nnop\n.endr');
  const { framesLeft } = session.timelines.between(start, end, 2000);
  const values = [...new Set(framesLeft.slice(20))];
  expect(values.map((value) => values[0] - value)).toEqual([0, 1, 2, 3]);
});

test('warnings are marked in order of time, and merge within a column', () => {
  const { playhead, session, start } = debugTest('.repeat 30\nnop\n.endr');
  playhead.replay.result.warnings = [90, 10, undefined, 20].map((cycle) => ({
    cycle,
    message: `at ${cycle}`,
  }));
  expect(session.timelines.between(start, start + 100, 2).marks).toEqual([
    { kind: 'warning', moment: start + 10, text: 'at 10', count: 2 },
    { kind: 'warning', moment: start + 90, text: 'at 90', count: 1 },
  ]);
});
