/** These are the spans of two runs, other than a test's whole body, in which the cause of its failure is looked for. */
import type { Both } from '../../../shared/changes.ts';
import type { Moment } from '../../../shared/debug.ts';
import type { CallEvent } from '../../../shared/game-events.ts';
import { cyclesPerFrame, type Region } from '../../../shared/systems.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import { GameHarness } from '../../runner/driving/game-harness.ts';
import { returnAddressOf } from '../../runner/driving/interventions.ts';
import type { Replay } from '../../runner/replay/replay.ts';

/** The end of a long test is this many frames. */
const LAST_FRAMES = 30;
/** The passed game is given this many steps to return from a sweep's routine. */
const MAX_CASE_STEPS = 200_000;

function startingAt(replay: Replay, moment: Moment): Replay {
  const { harness } = replay;
  harness.restore(replay.start);
  harness.runUntil(moment);
  return { ...replay, start: harness.snapshot() };
}

/** Returns both suites from power-on, which takes in the hooks that all their tests share. */
export function fromPowerOn({ passed, failed }: Both<Replay>, region: Region): Both<Replay> {
  const rewound = (replay: Replay): Replay => ({
    ...replay,
    start: { ...replay.start, machine: createMachine(replay.program, region).snapshot() },
  });
  return { passed: rewound(passed), failed: rewound(failed) };
}

/** Returns the last frames of the failed test, and the same frames of the passed one, or null if that had ended by then. */
export function lastFrames({ passed, failed }: Both<Replay>): Both<Replay> | null {
  const elapsed =
    failed.end - failed.start.machine.cycles - LAST_FRAMES * cyclesPerFrame(failed.harness.machine.timing);
  if (elapsed <= 0 || passed.start.machine.cycles + elapsed >= passed.end) return null;
  const skipped = (replay: Replay): Replay => startingAt(replay, replay.start.machine.cycles + elapsed);
  return { passed: skipped(passed), failed: skipped(failed) };
}

function callsOf({ script }: Replay): CallEvent[] {
  return script?.harness.script.filter((event) => event.kind === 'call') ?? [];
}

/**
 * A replay holds only a few of a sweep's cases, so the passed one lacks the case that now fails. This returns that case,
 * and the passed game with the same call made in place of its own. It returns null for any other failure.
 */
export function failingCase({ passed, failed }: Both<Replay>, region: Region): Both<Replay> | null {
  const failure = failed.result?.failure;
  const call = failure?.input && callsOf(failed).findLast(({ cycle }) => cycle <= failure.cycle);
  if (!call) return null;
  const routine = failed.labels.at(call.site)?.name;
  const namesakes = callsOf(passed).filter(({ site }) => passed.labels.at(site)?.name === routine);
  const own = namesakes.find(({ location }) => location?.line === call.location?.line) ?? namesakes.at(0);
  if (!own) return null;

  const { script } = passed.script!.harness;
  const events = [
    ...script.slice(0, script.indexOf(own)),
    { ...own, registers: call.registers, stack: call.stack },
  ];
  const machine = createMachine(passed.program, region);
  const harness = new GameHarness(machine, events);
  harness.runUntil(own.cycle);
  const start = harness.snapshot();
  for (let steps = 0; steps < MAX_CASE_STEPS && machine.pc !== returnAddressOf(machine); steps++)
    harness.step();
  const end = failed.script!.harness.script.find(
    ({ kind, cycle }) => kind === 'undo' && cycle > call.cycle,
  )?.cycle;
  return {
    passed: { ...passed, harness, start, end: machine.cycles, script: { harness, steps: [] } },
    failed: { ...startingAt(failed, call.cycle), end: end ?? failed.end },
  };
}
