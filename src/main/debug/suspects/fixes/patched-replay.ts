import type { Moment } from '../../../../shared/debug.ts';
import type { Failure } from '../../../../shared/results.ts';
import type { Region } from '../../../../shared/systems.ts';
import { createMachine } from '../../../emulator/create-machine.ts';
import type { Machine } from '../../../emulator/machine.ts';
import { peekNumber } from '../../../emulator/memory-access.ts';
import type { Program } from '../../../program/program.ts';
import type { ReplayEvent } from '../../../runner/driving/flatten.ts';
import { GameHarness } from '../../../runner/driving/game-harness.ts';
import type { HarnessSnapshot } from '../../../runner/harness.ts';
import type { RomPatch } from '../examined-run.ts';

/** These events do not depend on when the game gets anywhere, so they still fit once its code has changed. */
const TIMELESS_EVENTS: ReplayEvent['kind'][] = ['buttons', 'write', 'mark', 'rewind'];

/** Returns whether a replay can tell that a patch has left a failure as it was. */
export function canJudgeByReplay({ subject, pictures }: Failure, events: ReplayEvent[]): boolean {
  const isVisible = pictures?.expected !== undefined || subject?.kind === 'memory';
  return isVisible && events.every(({ kind }) => TIMELESS_EVENTS.includes(kind));
}

/** The machine must stand at the failure. */
function mendedCheck({ subject, pictures, expected, actual }: Failure, machine: Machine): () => boolean {
  if (subject?.kind !== 'memory')
    return () => Buffer.compare(machine.renderScreen().rgba, pictures!.expected!.rgba) === 0;
  const read = (): number => peekNumber(machine, subject.address, subject.bits / 8);
  const wrong = read();
  return expected !== undefined && actual === wrong ? () => read() === expected : () => read() !== wrong;
}

/** Rules patches out by replaying a failed game test, which costs a fraction of running its script. */
export class PatchedReplay {
  private readonly rom: Uint8Array;
  private readonly harness: GameHarness;
  private readonly powerOn: HarnessSnapshot;
  private readonly bodyStart: HarnessSnapshot;
  private readonly end: Moment;
  private readonly isMended: () => boolean;

  constructor(program: Program, region: Region, events: ReplayEvent[], failure: Failure, bodyStart: Moment) {
    this.rom = program.rom;
    this.harness = new GameHarness(
      createMachine({ ...program, rom: Uint8Array.from(this.rom) }, region),
      events,
    );
    this.powerOn = this.harness.snapshot();
    this.end = failure.cycle;
    this.harness.runUntil(Math.min(bodyStart, this.end));
    this.bodyStart = this.harness.snapshot();
    this.harness.runUntil(this.end);
    this.isMended = mendedCheck(failure, this.harness.machine);
  }

  /** Returns false if the value or the screen that the test failed on is still wrong. */
  mayPass(patches: RomPatch[], start: 'powerOn' | 'bodyStart'): boolean {
    const { harness, rom } = this;
    for (const { site, bytes } of patches) harness.machine.patchRom(site, bytes);
    harness.restore(this[start]);
    harness.runUntil(this.end);
    for (const { site, bytes } of patches)
      harness.machine.patchRom(site, rom.subarray(site, site + bytes.length));
    return this.isMended();
  }
}
