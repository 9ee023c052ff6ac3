import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { whoWrote } from '../../../src/main/debug/provenance/provenance.ts';
import { step } from '../../../src/main/debug/stepping/stepping.ts';
import { Flow } from '../../../src/main/emulator/machine.ts';
import { resourcesFolder } from '../../../src/main/service/paths.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { suiteRecording } from '../../../src/shared/recording.ts';
import { NEO_GEO_GAME } from '../../support/neo-geo-game.ts';
import { buildSource, lineOf } from '../../support/suites.ts';
import { suiteOf } from '../../support/m68k-suites.ts';

const SOURCE = NEO_GEO_GAME.replace('    bsr borrow', '    move.w #1,d2\n$&');

test('a 68000 program is stepped, traced through movem, and shows its watchdog kicks', () => {
  const { playhead, timelines, overview } = new DebuggedRun(
    buildSource(SOURCE),
    suiteRecording({ region: 'ntsc' }),
  ).session({
    frames: 3,
  });
  const { moment } = step(playhead, { moment: 0, kind: 'continue', until: { kind: 'label', name: 'idle' } });
  expect(stateAt(playhead, moment, ['long[$100010]']).watches).toEqual([{ value: 0x12340001 }]);
  const sourcesOf = (address: number) =>
    whoWrote(playhead, moment, { kind: 'memory', address }).upstream.map(({ location }) => location?.line);
  expect([0x100010, 0x100013].map(sourcesOf)).toEqual([
    [lineOf(SOURCE, '#$12345678')],
    [lineOf(SOURCE, '#1,d2')],
  ]);
  expect(timelines.between(moment, overview.end, 50)).toMatchObject({
    ports: [{ name: 'REG_DIPSW write' }],
    watchdogPort: 'REG_DIPSW write',
  });
});

test('the calls of a mock, which is in ROM on this machine, are listed with their registers', () => {
  const program = buildSource(suiteOf(['moveq #5,d0 / jsr beep / moveq #6,d0 / bsr beep']));
  const session = new DebuggedRun(program, suiteRecording({ region: 'ntsc' })).session({ test: 0 });
  expect(session.mocks(session.overview.end)).toMatchObject([
    { name: 'beep', count: 2, calls: [{ registers: { d0: 5 } }, { registers: { d0: 6 } }] },
  ]);
});

test('a very deep call stack is its innermost frames and the test, each with its depth', () => {
  const source = suiteOf(
    ['move.w #299,d0 / bsr dive'],
    'dive: dbra d0,deeper / bottom: rts / deeper: bsr dive / rts',
  );
  const { playhead, overview } = new DebuggedRun(
    buildSource(source),
    suiteRecording({ region: 'ntsc' }),
  ).session({
    test: 0,
  });
  const until = { kind: 'label', name: 'bottom' } as const;
  const { moment } = step(playhead, { moment: overview.start, kind: 'continue', until });
  const { callStack } = stateAt(playhead, moment);
  expect(callStack).toHaveLength(101);
  expect([0, 1, 99, 100].map((index) => callStack[index])).toMatchObject([
    { name: 'dive', depth: 300, place: { label: 'bottom' } },
    { name: 'dive', depth: 299, place: { label: 'deeper' } },
    { name: 'dive', depth: 201 },
    { name: 'test 0', depth: 0, place: { location: { line: lineOf(source, '#299') + 1 } } },
  ]);
});

test('the outermost frame of a program is named as the profile names it', () => {
  const namesAt = (program, name) => {
    const { playhead } = new DebuggedRun(program, suiteRecording({ region: 'ntsc' })).session({ frames: 10 });
    const { moment } = step(playhead, { moment: 0, kind: 'continue', until: { kind: 'label', name } });
    return stateAt(playhead, moment).callStack.map((frame) => frame.name);
  };
  const { program } = loadProgram(join(resourcesFolder(), 'examples/neogeo-hello/hello.asm'));
  expect(namesAt(program, 'Greet')).toEqual(['Greet', 'Game']);
  // A label that the code runs on into starts no routine.
  expect(namesAt(buildSource(SOURCE), 'idle')).toEqual(['start']);
});

test('a watchdog’s reset leaves a program no open call', () => {
  const program = buildSource(SOURCE.replace('    moveq #0,d2', '    bra *'));
  const { playhead } = new DebuggedRun(program, suiteRecording({ region: 'ntsc' })).session({ frames: 20 });
  let { moment } = step(playhead, { moment: 0, kind: 'continue', until: { kind: 'label', name: 'borrow' } });
  for (playhead.seek(moment); playhead.step() !== Flow.fault;) moment = playhead.moment;
  const depths = [moment, playhead.moment].map((each) => stateAt(playhead, each).callStack[0].depth);
  expect(depths).toEqual([1, 0]);
});
