import { expect, test } from 'vitest';
import { Lanes } from '../../../src/main/debug/timeline/lanes.ts';
import { RAM_ROWS } from '../../../src/shared/debug.ts';

/** Ten columns of 16 cycles each. */
const tenColumns = () => new Lanes(1000, 1160, 10, false, []);
const span = (from, to, more = {}) => ({ from, to, depth: 0, name: 'a', kind: 'library', count: 1, ...more });
const mark = (moment, kind = 'mock', count = 1) => ({ kind, moment, text: `at ${moment}`, count });

function callsOf(...spans) {
  const lanes = tenColumns();
  for (const each of spans) lanes.addSpan(each);
  return lanes.timeline.calls;
}

test('columns and cycles convert both ways', () => {
  const lanes = tenColumns();
  const moments = [0, 1000, 1015, 1016, 1159, 1160, 9999];
  expect(moments.map((moment) => lanes.columnOf(moment))).toEqual([0, 0, 0, 1, 9, 9, 9]);
  expect([0, 1, 10].map((column) => lanes.startOf(column))).toEqual([1000, 1016, 1160]);
  expect(new Lanes(0, 10, 4, false, []).startOf(1)).toBe(3);
  expect(new Lanes(5, 5, 4, false, []).startOf(4)).toBe(6);
});

test('a span is kept if it touches the view', () => {
  const spans = [span(0, 999), span(0, 1000), span(1160, 2000), span(1161, 2000)];
  expect(callsOf(...spans)).toEqual(spans.slice(1, 3));
});

test('calls merge only if both are narrower than a column, less than a column apart, and equally deep', () => {
  expect(callsOf(span(1000, 1015), span(1030, 1045, { count: 2 }))).toEqual([span(1000, 1045, { count: 3 })]);
  for (const apart of [
    [span(1000, 1015), span(1031, 1040)],
    [span(1000, 1016), span(1017, 1020)],
    [span(1000, 1004), span(1005, 1021)],
    [span(1000, 1004), span(1005, 1009, { depth: 1 })],
  ])
    expect(callsOf(...apart)).toEqual(apart);
});

test('a merged span loses a name or a kind that its calls do not share', () => {
  const mergedWith = (more) => callsOf(span(1000, 1002), span(1003, 1005, more))[0];
  expect(mergedWith({ name: 'b' })).toMatchObject({ name: '', kind: 'library' });
  expect(mergedWith({ kind: 'interrupt' })).toMatchObject({ name: 'a', kind: 'routine' });
});

test('marks of one kind in one column merge into the first', () => {
  const lanes = tenColumns();
  const marks = [
    mark(999),
    mark(1000),
    mark(1001, 'passed'),
    mark(1015, 'mock', 2),
    mark(1016),
    mark(1160),
    mark(1161),
  ];
  for (const each of marks) lanes.addMark(each);
  expect(lanes.timeline.marks).toEqual([mark(1000, 'mock', 3), mark(1001, 'passed'), mark(1016), mark(1160)]);
  expect(marks[1].count).toBe(1);
});

test('condensing adds counts, keeps the deepest stack and the last countdown, and leaves out idle ports', () => {
  const rows = [{}, {}];
  const fine = new Lanes(1000, 1064, 8, true, rows);
  const { interruptsOff, videoWrites, stackDepth, framesLeft, ramWrites } = fine.timeline;
  interruptsOff.set([1, 1, 1, 0, 0, 0, 1, 1]);
  videoWrites.set([100, 100, 1, 2, 4, 8, 100, 100]);
  stackDepth.set([99, 99, 6, 2, 0, 4, 99, 99]);
  framesLeft.set([9, 8, 7, 6, 5, 4, 3, 2]);
  ramWrites[2 * RAM_ROWS] = ramWrites[5 * RAM_ROWS + 1] = 1;
  fine.port('busy').set([9, 9, 1, 1, 0, 3, 9, 9]);
  fine.port('elsewhere')[0] = 1;
  fine.addSpan(span(1010, 1030));
  fine.addMark(mark(1020));

  const coarse = new Lanes(1016, 1047, 2, true, rows);
  coarse.condense(fine);
  expect(coarse.timeline).toMatchObject({
    interruptsOff: Uint8Array.of(1, 0),
    videoWrites: Uint32Array.of(3, 12),
    stackDepth: Uint32Array.of(6, 4),
    framesLeft: Uint16Array.of(6, 4),
    ports: [{ name: 'busy', accesses: Uint32Array.of(2, 3) }],
    calls: [span(1010, 1030)],
    marks: [mark(1020)],
  });
  expect([...coarse.timeline.ramWrites].flatMap((written, index) => (written ? [index] : []))).toEqual([
    0,
    RAM_ROWS + 1,
  ]);
});
