import { describe, expect, test } from 'vitest';
import { createMachine } from '../../../../src/main/emulator/create-machine.ts';
import { Flow } from '../../../../src/main/emulator/machine.ts';
import { Harness } from '../../../../src/main/runner/harness.ts';
import { profileFrames, runFrames } from '../../../../src/main/runner/profiling/frame-run.ts';
import { FrameRunner } from '../../../../src/main/runner/profiling/frame-runner.ts';
import { ProfiledFrames } from '../../../../src/main/runner/profiling/profiled-frames.ts';
import { createReplayer } from '../../../../src/main/runner/replay/create-replayer.ts';
import { planFrames } from '../../../../src/main/service/pipeline/run-recording.ts';
import { loadStart } from '../../../../src/shared/frame-load.ts';
import { cyclesIn } from '../../../../src/shared/profile.ts';
import { firstFrames } from '../../../../src/shared/recording.ts';
import { cyclesPerFrame } from '../../../../src/shared/systems.ts';
import { randomM68kGame, randomZ80Game } from '../../../support/random-games.ts';
import { seededRandom } from '../../../support/seeded-random.ts';
import { buildSource } from '../../../support/suites.ts';

const FRAMES = 20;
const SEEDS = [1, 2, 3, 4];
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const byName = (rows) => Object.fromEntries(rows.map((row) => [row.name, row]));
/** A macro's size is that of its largest expansion in the whole run, which a shorter run may not have seen. */
const withoutSizes = (rows) => byName(rows.map((row) => ({ ...row, size: 0 })));
const sortedTree = (nodes) => byName(nodes.map((node) => ({ ...node, children: sortedTree(node.children) })));

function tablesOf({ profile, tree, lines }, program) {
  return {
    ...profile,
    macros: withoutSizes(profile.macros),
    tree: sortedTree(tree.nested()),
    lines: lines().costs(program.sources[0].path),
  };
}

describe.each([
  ['Z80', randomZ80Game, ['ok', 'dropped', 'loading']],
  ['68000', randomM68kGame, ['ok', 'dropped']],
])('random games for the %s', (_cpu, sourceOf, statuses) => {
  let played;
  /** The games are built inside the first test that needs them, since a build needs a test's temporary folder. */
  const games = () => (played ??= SEEDS.map(play));
  function play(seed) {
    const program = buildSource(sourceOf(seed));
    const recording = planFrames(program, {
      region: seed % 3 ? 'ntsc' : 'pal',
      input: `${FRAMES / 2}\n${FRAMES / 2} button1`,
    });
    const frames = new ProfiledFrames(program, recording, { segmentFrames: 1 + (seed % 4) });
    return { seed, program, recording, frames, whole: frames.profile().profile };
  }

  test('work plus idle is the frame, and the work is that of the routines', () => {
    const seen = new Set();
    for (const { seed, program, recording, frames, whole } of games()) {
      const { perFrame, timing } = whole;
      expect(perFrame.map(({ frame }) => frame)).toEqual([...Array(FRAMES - 1).keys()]);
      expect(runFrames(program, recording).perFrame, `seed ${seed}`).toEqual(perFrame);
      const { series } = frames.chart({}, 32);
      expect(series.map(({ kind }) => kind)).not.toContain('other');
      for (const { frame, work, idle, status } of perFrame) {
        const where = `seed ${seed}, frame ${frame}`;
        const { slices } = frames.raster(frame, true);
        const busy = slices.filter((slice) => !slice.idle);
        expect(work + idle, where).toBe(cyclesPerFrame(timing));
        expect(sum(series.map((band) => band.work[frame])), where).toBe(work);
        expect(sum(busy.map(({ from, to }) => to - from)), where).toBe(work);
        expect(slices.at(-1), where).toMatchObject({ to: work + idle });
        expect(slices.at(-1).idle ?? false, where).toBe(status === 'ok');
        seen.add(status);
      }
      expect(cyclesIn(whole.workSplit) + whole.idle, `seed ${seed}`).toBe(cyclesIn(whole.split));
    }
    expect(seen).toEqual(new Set(statuses));
  });

  test("a range's tables, tree and lines are those of a plain replay of it", () => {
    for (const { seed, program, recording, frames, whole } of games()) {
      const { below } = seededRandom(seed);
      expect(tablesOf(frames.profile(), program)).toEqual(
        tablesOf(profileFrames(program, recording), program),
      );
      for (let round = 0; round < 3; round++) {
        const from = below(FRAMES - 1);
        const to = from + below(FRAMES - 1 - from);
        const plain = new FrameRunner(program, recording, { detailed: true });
        const slice = plain.measure(loadStart(from, whole.timing), loadStart(to + 1, whole.timing));
        const expected = tablesOf(plain.profileOf([slice], { first: from, last: to }), program);
        const actual = tablesOf(frames.profile({ from, to }), program);
        expect(actual, `seed ${seed}, frames ${from} to ${to}`).toEqual(expected);
      }
    }
  });

  test("a range's counts are those of stepping the bare machine through it", () => {
    for (const { seed, program, recording, frames, whole } of games().slice(0, 2)) {
      const [from, to] = [2 + seed, 12 + seed];
      const machine = createMachine(program, recording.settings.region);
      const harness = new Harness(machine, recording.events);
      harness.runUntil(loadStart(from, whole.timing));
      const [start, hits] = [machine.cycles, new Float64Array(program.rom.length)];
      while (machine.cycles < loadStart(to + 1, whole.timing)) {
        const site = machine.siteOf(machine.pc);
        if (![Flow.sleep, Flow.interrupt].includes(harness.step())) hits[site]++;
      }
      const { profile, counts } = frames.profile({ from, to });
      expect(cyclesIn(profile.split)).toBe(machine.cycles - start);
      expect(hits.findIndex((count, site) => counts.hits[site] !== count)).toBe(-1);
      const { site } = program.labels.find(({ name }) => name === 'onFrame');
      expect(byName(profile.routines).onFrame.calls).toBe(hits[site]);
    }
  });

  test("any frame's raster and picture are those of a run from power-on", () => {
    const { program, recording, frames } = games()[1];
    const { raster } = profileFrames(program, recording, 0);
    for (const frame of [17, 0, 3, FRAMES - 1]) {
      expect(frames.raster(frame)).toEqual(raster.rasterOf(frame));
      const { rgba } = createReplayer(program, firstFrames(recording, frame + 1)).screen();
      expect(Buffer.compare(frames.screen(frame).rgba, rgba)).toBe(0);
    }
  });

  test('the targets of the jump table have rows of their own, whose calls add up to the dispatches', () => {
    for (const { whole } of games()) {
      const targets = whole.routines.filter(({ name }) => /even$|odd$/.test(name));
      expect(targets).toHaveLength(2);
      expect(sum(targets.map(({ calls }) => calls))).toBe(byName(whole.routines).update.calls);
    }
  });
});
