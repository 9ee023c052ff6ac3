import type { Site } from '../program/program.ts';
import type { GameState } from '../runner/driving/game-runner.ts';
import { sameBeamAfter } from '../runner/driving/interventions.ts';
import type { Checkpoint, Registers } from './api.ts';
import { checkFunction, checkSynchronous } from './arguments.ts';
import { settle } from './failures.ts';
import { addWarnings } from './game-warnings.ts';
import type { LiveGame } from './live-game.ts';
import { LiveTrack, type TimedFailure } from './live-track.ts';
import { mistake, shown } from './mistake.ts';
import { applyStubs, type LiveStub } from './stubs.ts';

/** This is what a checkpoint's function came to. */
interface Reached {
  /** This is an index into `RecordedGame.checkpoints`. */
  index: number;
  state: GameState;
  track: LiveTrack;
  stubs: Map<Site, LiveStub>;
  callsOfStubs: Map<LiveStub, Registers[]>;
  sites: Site[];
  /** These are the cycles that it ran, with those of its own checkpoints. */
  cycles: number;
  failed: TimedFailure | undefined;
}

/** Runs a checkpoint's function from power-on, on a track of its own. Its costs belong to no test. */
function reach(live: LiveGame, name: string, setUp: () => void): Reached {
  const { runner, track: outer } = live;
  live.collectMessages();
  const outerFigures = runner.takeFigures();
  const outerSites = runner.counts?.takeReached() ?? [];
  const cyclesBefore = runner.cyclesRun + live.borrowedCycles;
  const track = (live.track = new LiveTrack());
  runner.restore(runner.powerOn);
  applyStubs(live);
  live.reads.clear();
  let failure;
  try {
    checkSynchronous(setUp(), "A checkpoint's function");
  } catch (thrown) {
    failure = live.host.failureOf(thrown);
  }
  const failed = settle(live, failure);
  live.collectMessages();
  live.reads.clear();
  live.track = outer;
  const state = runner.save();
  runner.takeFigures(outerFigures);
  const sites = runner.counts?.takeReached() ?? [];
  runner.counts?.addReached(outerSites);
  const stubs = new Map([...track.checkpointStubs, ...track.ownStubs]);
  return {
    index: live.recorded.checkpoints.push({ name, ...track.finish(state.snapshot.cycles) }) - 1,
    state,
    track,
    stubs,
    callsOfStubs: new Map(stubs.values().map((stub) => [stub, [...stub.calls]])),
    sites,
    cycles: runner.cyclesRun + live.borrowedCycles - cyclesBefore,
    failed,
  };
}

/** `cycle` is the moment at which the track asked for the checkpoint. */
function restore(live: LiveGame, name: string, reached: Reached, cycle: number): void {
  const { runner, machine, track } = live;
  const { index, state, failed } = reached;
  const end = state.snapshot.cycles;
  const isFirst = !track.restored.has(index);
  const isAtPowerOn = cycle === 0 && track.events.length === 0;
  // The replay plays the checkpoint out from `start` the first time, and only jumps to its end after that.
  const start = isFirst && !isAtPowerOn ? sameBeamAfter(machine, 0, cycle) : 0;
  const to = isFirst ? start + end : sameBeamAfter(machine, end, cycle);
  runner.restore(state, to);
  live.record({ kind: 'restore', cycle, checkpoint: index, to });
  track.lastActive = to;
  track.held = reached.track.held;
  track.checkpointStubs = reached.stubs;
  for (const [stub, calls] of reached.callsOfStubs) {
    stub.calls.length = 0;
    for (const call of calls) stub.calls.push(call);
  }
  applyStubs(live);
  if (isFirst) {
    track.restored.add(index);
    runner.counts?.addReached(reached.sites);
    live.collectMessages();
    addWarnings(track.warnings, reached.track.warnings, start);
    track.consoleText += reached.track.consoleText;
  }
  if (failed) {
    const message = `In the checkpoint "${name}": ${failed.failure.message}`;
    throw live.failFatally({ ...failed.failure, message }, start + failed.moment);
  }
}

export function createCheckpoint(live: LiveGame, name: string, setUp: () => void): Checkpoint {
  if (typeof name !== 'string') throw mistake(`A checkpoint's name must be text, and is ${shown(name)}.`);
  checkFunction(setUp, "A checkpoint's second argument");
  let reached: Reached | undefined;
  let isRunning = false;
  return {
    restore() {
      live.allow('checkpoint(...).restore');
      if (isRunning) throw mistake(`The checkpoint "${name}" restores itself.`);
      live.checkLimits();
      live.step(
        'restore',
        () => `restore ${name}`,
        () => {
          const { cycles } = live.machine;
          if (reached && !live.track.restored.has(reached.index)) live.borrowedCycles += reached.cycles;
          isRunning = true;
          try {
            reached ??= reach(live, name, setUp);
          } finally {
            isRunning = false;
          }
          restore(live, name, reached, cycles);
        },
      );
    },
  };
}
