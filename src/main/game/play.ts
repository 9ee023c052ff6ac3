/** These are the methods of a game that run it on. */
import { counted, toScanlines } from '../../shared/format.ts';
import { summarizeLoads, type FrameLoad } from '../../shared/frame-load.ts';
import type { InputStep } from '../../shared/input-file.ts';
import { DEFAULT_HANG_FRAMES } from '../../shared/results.ts';
import { Flow } from '../emulator/machine.ts';
import type { PlayResult, Where } from './api.ts';
import { checkCount, checkObject } from './arguments.ts';
import { MAX_TEST_FRAMES } from './limits.ts';
import type { LiveGame } from './live-game.ts';
import { whereText } from './memory.ts';
import { mistake } from './mistake.ts';
import type { Cost } from './read-log.ts';
import { blameFrame } from './slow-frame.ts';

export const NO_BUTTONS: string[][] = [[], []];

/** A goal is what `runUntil` waits for. */
interface Goal {
  /** This is asked before each trace block. */
  isReached(): boolean;
  needsSingleSteps: boolean;
}

export function checkFrames(frames: unknown): number {
  return checkCount(frames, 'The number of frames', 1, MAX_TEST_FRAMES);
}

/** Runs to the end of so many frames, of which the one in progress is the first. Returns whether it reached the goal. */
function runFrames(live: LiveGame, frames: number, goal?: Goal): boolean {
  const { runner, machine, track } = live;
  const end = (Math.floor(machine.cycles / runner.frameCycles) + frames) * runner.frameCycles;
  while (!goal?.isReached()) {
    const { cycles } = machine;
    if (cycles >= end) return false;
    runner.advance(goal?.needsSingleSteps ? cycles : end);
    track.lastActive = machine.cycles;
    track.cyclesOutsideSweeps += machine.cycles - cycles;
    if (runner.crash)
      throw live.failFatally({ kind: 'crash', message: runner.crash.message }, runner.crash.moment);
    live.checkLimits();
  }
  return true;
}

/** A game that is stuck with interrupts off looks idle, yet it has missed every frame in which it did no work at all. */
const isMissed = ({ status, work }: FrameLoad): boolean => status === 'dropped' || work === 0;

/** Measures the loads that end while `run` runs. The one that is open at the end may be the worst too, as far as it has got. */
function measure(live: LiveGame, run: () => void): PlayResult {
  const { runner, machine, reads } = live;
  const { loads: log, frameCycles } = runner;
  const firstFrame = Math.floor(machine.cycles / frameCycles);
  log.reopen(log.open);
  run();
  const { frame, start, idle } = log.open;
  const open = {
    frame: Math.max(0, frame),
    work: machine.cycles - runner.skipped - start - idle,
    status: 'ok',
  } as const;
  const worstWhole = summarizeLoads(log.loads).worst;
  const missed = log.loads.filter(isMissed);
  const [firstDropped, dropped] = [missed.at(0), missed.length];
  const isOpenWorst = frame >= 0 && machine.videoMode.isDisplayOn && open.work > (worstWhole?.work ?? 0);
  const worst = isOpenWorst ? open : (worstWhole ?? log.loads.at(0) ?? open);
  const frames = Math.floor(machine.cycles / frameCycles) - firstFrame;
  const scanlines = toScanlines(worst.work, machine.timing.cyclesPerLine);
  const end = machine.cycles;
  const blameWorst = (): Cost | undefined => blameFrame(live, worst, end);
  reads.add(frames, undefined, end, { name: 'Frames' });
  reads.add(scanlines, undefined, end, { name: 'Scanlines of work', findCost: blameWorst });
  reads.add(worst.work, undefined, end, { name: 'Cycles of work', findCost: blameWorst });
  reads.add(dropped, undefined, end, {
    name: 'Dropped frames',
    findCost: () => firstDropped && blameFrame(live, firstDropped, end),
  });
  return { frames, dropped, worst: { frame: worst.frame, cycles: worst.work, scanlines } };
}

export function playSteps(live: LiveGame, text: string, steps: readonly InputStep[]): PlayResult {
  return live.step(
    'play',
    () => text,
    () =>
      measure(live, () => {
        for (const { frames, held } of steps) {
          live.hold(held);
          runFrames(live, frames);
        }
      }),
  );
}

/** A CPU that stands at the place already must leave it and come back. An interrupt's return to it does not count. */
function arrivalAt(live: LiveGame, where: Where): Goal {
  const { runner, machine } = live;
  const { traceBlock } = runner;
  const { site } = live.names.place(where);
  runner.stopAt(site);
  let hasLeft = runner.site !== site || machine.halted;
  let hasRun = false;
  return {
    needsSingleSteps: false,
    isReached() {
      hasLeft ||= hasRun && traceBlock.siteAt(0) === site && traceBlock.flowAt(0) !== Flow.interrupt;
      hasRun = true;
      return hasLeft && runner.site === site && !machine.halted;
    },
  };
}

export function runUntil(live: LiveGame, where: Where, options: unknown = {}): PlayResult {
  live.allow('runUntil');
  const { frames: given = DEFAULT_HANG_FRAMES, ...unknown } = checkObject(
    options,
    'The options of game.runUntil',
  );
  const [unknownOption] = Object.keys(unknown);
  if (unknownOption)
    throw mistake(`game.runUntil has no option "${unknownOption}". Its only one is "frames".`);
  const frames = checkFrames(given);
  const text = whereText(live, where);
  const expression =
    typeof where === 'string' && !live.runner.labels.named(where) ? live.names.expression(where) : undefined;
  if (expression?.isConstant && /[=!]|(?<![<>])[<>](?![<>])/.test(text))
    throw mistake(
      `"${text}" never changes, since a label stands for its address. Write "[label]" for the byte there.`,
    );
  const condition = expression && !expression.isConstant ? expression.evaluate : undefined;
  const goal = condition
    ? { isReached: () => condition() !== 0, needsSingleSteps: true }
    : arrivalAt(live, where);

  return live.step(
    'play',
    () => `runUntil ${text}`,
    () =>
      measure(live, () => {
        live.hold(NO_BUTTONS);
        if (runFrames(live, frames, goal)) return;
        const isVariable = !condition && live.machine.isRam(live.names.place(where).address);
        const missed = condition ? `${text} did not come true` : `The game did not reach ${text}`;
        const advice = isVariable ? `. To wait for a variable, write "[${text}] != 0"` : '';
        throw live.fail({ kind: 'timeout', message: `${missed} in ${counted(frames, 'frame')}${advice}` });
      }),
  );
}
