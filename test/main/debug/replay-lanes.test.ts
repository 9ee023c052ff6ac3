/** The timeline of small programs whose every cycle is known. */
import { expect, test } from 'vitest';
import { replayLanes } from '../../../src/main/debug/timeline/replay-lanes.ts';
import { RAM_ROWS } from '../../../src/shared/debug.ts';
import { ENABLE_VBLANK } from '../../support/sms-games.ts';
import { debugGame, MAIN_STARTS } from './sessions.ts';

/** A view from the start of `main`, with a column for each cycle. */
const byCycle = ({ session }, cycles) => session.timelines.between(MAIN_STARTS, MAIN_STARTS + cycles, cycles);
const columnsSet = (lane) => [...lane].flatMap((value, column) => (value ? [column] : []));
/** A lane from pairs of a value and a number of columns. */
const runs = (...pairs) => pairs.flatMap(([value, length]) => Array(length).fill(value));

test('stack depth and interrupts hold their value for as long as an instruction runs', () => {
  const game = debugGame(
    'push af\nei\npush af\ndi\npop af\npop af\nld sp, $bfff\nld sp, $c000\nld sp, $dff0\nhalt',
  );
  const { stackDepth, interruptsOff, framesLeft } = byCycle(game, 84);
  expect([...stackDepth]).toEqual(runs([0, 11], [2, 15], [4, 14], [2, 10], [0, 20], [0x1ff0, 10], [0, 4]));
  expect([...interruptsOff]).toEqual(runs([1, 15], [0, 15], [1, 54]));
  expect(framesLeft).toBeNull();
  // A view that ends inside an instruction is filled to its edge.
  expect([...byCycle(game, 20).stackDepth]).toEqual(runs([0, 11], [2, 9]));
});

test('each access is in the column where its instruction began, and in the row of its byte', () => {
  const game = debugGame(
    'ld (first), a\nld (first + 1), a\nld (last), a\nld ($dfff), a\nld ($1000), a\nin a, ($7e)\nout ($be), a\n' +
      'ld a, 3\nld ($ffff), a\nin a, ($7e)\nhalt',
    '.ramsection "v" slot 3\nfirst: dw\nlast: db\n.ends',
  );
  const { ramWrites, ramRows, ports, videoWrites, marks, watchdogPort } = byCycle(game, 107);
  const top = ramRows.length - 1;
  expect(columnsSet(ramWrites).map((index) => [Math.floor(index / RAM_ROWS), index % RAM_ROWS])).toEqual([
    [0, 0],
    [13, 0],
    [26, 1],
    [39, top],
    [94, top],
  ]);
  expect(new Set(ramWrites)).toEqual(new Set([0, 1]));
  expect(ports.map(({ name, accesses }) => [name, columnsSet(accesses)])).toEqual([
    [expect.stringMatching(/ read$/), [65]],
    ['VDP data write', [76]],
  ]);
  expect([columnsSet(videoWrites), watchdogPort]).toEqual([[76], undefined]);
  expect(marks).toEqual([
    { kind: 'bankSwitch', moment: MAIN_STARTS + 94, text: 'Bank 3 into slot 2', count: 1 },
  ]);
});

test('calls are nested spans, and one that is open at the edge of the view ends there', () => {
  const game = debugGame('call outer\nhalt', 'outer: call inner\nret\ninner: nop\nret');
  const call = (name, depth, from, to) => ({
    name,
    depth,
    from: MAIN_STARTS + from,
    to: MAIN_STARTS + to,
    kind: 'routine',
    count: 1,
  });
  expect(byCycle(game, 38).calls).toEqual([call('outer', 0, 17, 38), call('inner', 1, 34, 38)]);
  const whole = byCycle(game, 70);
  // A later replay of the same calls must not add to a finished timeline.
  for (const moment of [0, MAIN_STARTS + 70]) game.playhead.seek(moment);
  expect(whole.calls).toEqual([call('inner', 1, 34, 48), call('outer', 0, 17, 58)]);
  expect(whole.marks).toEqual([]);
});

test('the flame chart stops at 64 levels, and the stack’s rows reach as deep as it went', () => {
  const game = debugGame('ld bc, 600\ncall dive\nhalt', 'dive: dec bc\nld a, b\nor c\ncall nz, dive\nret');
  const { calls, ramRows } = game.session.timelines.between(game.start, game.end, 100);
  expect(calls.map(({ depth }) => depth).sort((a, b) => a - b)).toEqual([...Array(64).keys()]);
  expect(game.ramRegions).toEqual([{ name: 'stack', kind: 'stack', address: 0xdff0 - 1200, size: 1200 }]);
  expect(ramRows.slice(-6).map(({ kind, address }) => [kind, address])).toEqual([
    ['unnamed', 0xd800],
    ['stack', 0xda00],
    ['stack', 0xdc00],
    ['stack', 0xde00],
    ['stack', 0xdfb0],
    ['unnamed', 0xdff2],
  ]);
});

test('a program that ends inside a call has its stack measured from outside that call', () => {
  const { ramRegions } = debugGame('call stay', 'stay: push af\ncall deeper\ndeeper: halt');
  expect(ramRegions).toMatchObject([{ address: 0xdfea, size: 6 }]);
});

const interrupted = () =>
  debugGame(`${ENABLE_VBLANK}\n-: halt\njr -`, '.org $38\nhandler: in a, ($bf)\nei\nret', 5);

test('an interrupt is a mark and a span', () => {
  const { session, reach } = interrupted();
  const entry = reach('handler');
  expect(session.timelines.between(entry - 100, entry + 100, 200)).toMatchObject({
    marks: [{ kind: 'interrupt', text: 'handler', moment: entry - 13 }],
    calls: [{ kind: 'interrupt', name: 'handler', from: entry, to: entry + 25 }],
  });
});

test('a view is kept inside the run, and is exact wherever the summary would be too coarse', () => {
  const { session, playhead, start, end } = interrupted();
  expect(session.timelines.between(-5, end + 99, 3)).toMatchObject({ from: start, to: end, columns: 3 });
  expect(session.timelines.between(500, 100, 3)).toMatchObject({ from: 500, to: 500 });
  for (const [from, to, columns] of [
    [start, end, 20_000],
    [100_000, 200_000, 3000],
  ]) {
    const view = session.timelines.between(from, to, columns);
    const replayed = replayLanes(playhead, from, to, columns, 0xdff0, view.ramRows).timeline;
    expect(columnsSet(view.interruptsOff)).toEqual(columnsSet(replayed.interruptsOff));
  }
  playhead.seek(start);
  const { marks, framesLeft } = session.timelines.between(start, end, 100);
  expect([marks.length, framesLeft]).toEqual([5, null]);
  expect(playhead.moment, 'a wide view replays nothing').toBe(start);
});

test('a column that is several instructions wide counts each of them', () => {
  const { session } = debugGame('.repeat 8\nout ($be), a\n.endr\nhalt');
  const { videoWrites } = session.timelines.between(MAIN_STARTS, MAIN_STARTS + 88, 4);
  expect([...videoWrites]).toEqual([2, 2, 2, 2]);
});
