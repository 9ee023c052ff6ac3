/** Finds the loop that a test was stuck in, and whether it was only slow. */
import type { Execution, Moment, TimeoutDiagnosis } from '../../../shared/debug.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { Flow } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { Owner } from '../../runner/code-owners.ts';
import { callStackOf } from '../inspect/call-stack.ts';
import { executionAt, placeOf } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import { findWatchdogReset } from './watchdog.ts';

/** A loop counts as still going if it went round twice in this many frames before the end. */
const RECENT_FRAMES = 4;
/** Iterations whose registers are compared. Enough for a byte to come round. */
const MAX_SAMPLES = 600;
/** What `zest.setTimeout` takes at most. */
const MAX_TIMEOUT_FRAMES = 255;
/** The timeout strikes as it reaches 0, and the call that sets it may push the test into one more frame. */
const SPARE_FRAMES = 2;
/** They change whatever the loop does. */
const ALWAYS_CHANGING_REGISTERS = ['pc', 'r'];
const TIMEOUT_STATE = /framesLeft|timeout/;

interface BackJump {
  site: Site;
  target: Site;
  depth: number;
  count: number;
  recentCount: number;
  firstRecent: Moment;
  latest: Moment;
}

/** The outermost of the user's loops that were still going. */
function findLoop(playhead: Playhead, start: Moment, end: Moment): BackJump | undefined {
  const { machine, calls, replay } = playhead;
  const recent = end - RECENT_FRAMES * cyclesPerFrame(machine.timing);
  const jumps = new Map<Site, BackJump>();
  let jump: BackJump | undefined;
  for (let moment = playhead.seek(start); moment < end; moment = playhead.moment) {
    if (playhead.step() !== Flow.jump) continue;
    const { previousSite: site, site: target } = playhead;
    if (target > site || calls.interruptDepth > 0 || replay.owners.ownerOf(site) !== Owner.user) continue;
    if (jump?.site !== site) jump = jumps.get(site);
    if (!jump)
      jumps.set(
        site,
        (jump = { site, target, depth: 0, count: 0, recentCount: 0, firstRecent: 0, latest: 0 }),
      );
    jump.count++;
    jump.latest = moment;
    jump.depth = calls.frames.length;
    if (moment >= recent && jump.recentCount++ === 0) jump.firstRecent = moment;
  }
  // A loop is over once it has been silent for much longer than its rounds took.
  const isGoing = ({ recentCount, firstRecent, latest }: BackJump): boolean =>
    recentCount >= 2 &&
    end - latest <= (2 * (latest - firstRecent)) / (recentCount - 1) + interruptAllowance(playhead);
  return [...jumps.values()]
    .filter(isGoing)
    .sort((a, b) => a.depth - b.depth || a.recentCount - b.recentCount)[0];
}

/** Cycles that the interrupt which ended the test had taken. */
function interruptAllowance({ calls, moment, machine }: Playhead): number {
  const handler = calls.frames.find((frame) => frame.isInterrupt);
  return (handler ? moment - handler.startCycle : 0) + machine.timing.cyclesPerLine;
}

function describeLoop(
  playhead: Playhead,
  jump: BackJump,
  end: Moment,
): NonNullable<TimeoutDiagnosis['loop']> {
  const { machine, calls, replay } = playhead;
  const { registers } = machine.cpuSpec;
  const names = registers
    .flatMap(({ name, parts }) => parts ?? [name])
    .filter((name) => !ALWAYS_CHANGING_REGISTERS.includes(name));
  const samples: number[][] = [];
  let touchesWorld = false;
  const touch = (): void => void (touchesWorld ||= calls.interruptDepth === 0);
  let hasWritten = false;
  const write = (_address: number, _site: Site, value: number, previous: number): void =>
    void (hasWritten ||= value !== previous);
  playhead.listen(jump.firstRecent, { write, portRead: touch }, () => {
    while (playhead.moment < end && samples.length < MAX_SAMPLES) {
      const flow = playhead.step();
      if (hasWritten) touch();
      hasWritten = false;
      if (flow === Flow.jump && playhead.previousSite === jump.site)
        samples.push(names.map((name) => machine.readRegister(name)));
    }
  });
  const changed = names.filter((_, index) => samples.some((sample) => sample[index] !== samples[0][index]));
  return {
    first: placeOf(replay, jump.target),
    last: placeOf(replay, jump.site),
    iterations: jump.count,
    changed,
    unchanged: names.filter((name) => !changed.includes(name)),
    repeatsExactly: !touchesWorld && new Set(samples.map(String)).size < samples.length,
  };
}

/** Runs the test again with the library's countdown held at its first value. */
function findSufficientTimeout(playhead: Playhead): number | undefined {
  const { machine, replay, start } = playhead;
  const library = replay.library!;
  const limit = start + MAX_TIMEOUT_FRAMES * cyclesPerFrame(machine.timing);
  const ends = new Uint8Array(replay.program.rom.length);
  for (const site of [library.testOpens, library.suiteEnds, ...library.probes.keys()]) ends[site] = 1;
  return playhead.runAndRestore(() => {
    const countdown = library.guardedState
      .filter(({ name }) => TIMEOUT_STATE.test(name))
      .flatMap(({ site, size }) => Array.from({ length: size }, (_, offset) => site - OUTSIDE_ROM + offset))
      .map((address) => ({ address, value: machine.peek(address) }));
    let frames = SPARE_FRAMES;
    while (machine.cycles < limit && frames <= MAX_TIMEOUT_FRAMES) {
      const flow = replay.harness.step();
      if (flow === Flow.fault) break;
      if (flow === Flow.interrupt) for (const { address, value } of countdown) machine.poke(address, value);
      const site = machine.siteOf(machine.pc);
      if (site === library.timeoutTick) frames++;
      if (site >= ends.length || ends[site] === 0) continue;
      if (!library.probes.has(site)) return frames;
      const failure = library.probes.get(site)!(machine);
      // A test that gets as far as a failed assertion was not stuck either.
      if (failure) return failure.kind === 'assertion' ? frames : undefined;
    }
    return undefined;
  });
}

/** Returns the span in which a test was stuck. In a game test, that is the script's last call or else its last step. */
function stuckSpan(
  { replay: { script }, start, end }: Playhead,
  moment: Moment,
): [start: Moment, end: Moment] {
  if (!script) return [start, end];
  const call = script.harness.script.findLast(({ kind, cycle }) => kind === 'call' && cycle < moment);
  const step = script.steps.findLast(({ from }) => from < moment);
  return [Math.max(start, call?.cycle ?? 0, step?.from ?? 0), moment];
}

/** `moment` is the start of the user's last statement, or the moment at which a game test gave up. */
export function diagnoseTimeout(
  playhead: Playhead,
  moment: Moment,
): { guilty: Execution; timeout: TimeoutDiagnosis } {
  const { machine, calls } = playhead;
  const starvation = findWatchdogReset(playhead);
  const [start, end] = stuckSpan(playhead, moment);
  const jump = findLoop(playhead, start, end);
  // A reset leaves nothing of where the test was.
  if (starvation) playhead.seek(moment);
  const isInHandler = calls.interruptDepth > 0;
  const interruptsOff = !isInHandler && !machine.interruptsEnabled;
  const halted = machine.halted && interruptsOff;
  const loop = jump && !halted ? describeLoop(playhead, jump, end) : null;
  // A loop that repeats exactly may yet be waiting for a handler to change what it reads, unless it is a lone jump.
  const isHopeless =
    !playhead.replay.library ||
    starvation !== null ||
    !isInHandler ||
    (jump !== undefined && jump.site === jump.target && loop!.repeatsExactly);
  const sufficientTimeout = isHopeless ? undefined : findSufficientTimeout(playhead);
  if (loop && sufficientTimeout) loop.repeatsExactly = false;
  const watchdog = starvation && {
    lastKick: starvation.lastKick === null ? null : executionAt(playhead, starvation.lastKick),
  };
  const guilty = executionAt(playhead, loop ? jump!.latest : moment);
  return {
    guilty,
    timeout: {
      callStack: callStackOf(playhead),
      loop,
      interruptsOff,
      halted,
      ...(watchdog && { watchdog }),
      ...(sufficientTimeout && { sufficientTimeout }),
    },
  };
}
