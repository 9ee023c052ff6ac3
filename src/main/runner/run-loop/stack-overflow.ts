import { counted, hex } from '../../../shared/format.ts';
import type { Machine } from '../../emulator/machine.ts';
import type { CallFrame, CallStack } from '../../profile/call-stack.ts';
import { instructionAt } from '../../profile/code-shape.ts';
import type { Site } from '../../program/program.ts';
import type { RunContext } from '../run-observer.ts';
import { crash, type DetectedFailure } from './detected-failure.ts';
import type { SuspectWrite } from './state-guard.ts';

/** No instruction pushes more bytes than this. The largest push is a 68000 `movem` of every register. */
const MAX_PUSH = 64;

/** Finds the call site that is on the stack most often, and returns its latest call. Returns null if none repeats. */
function findRecursion({ frames }: CallStack): { frame: CallFrame; depth: number } | null {
  const calls = frames.filter(({ isInterrupt }) => !isInterrupt);
  const groups = [...Map.groupBy(calls, ({ caller }) => caller).values()];
  const deepest = groups.reduce((largest, group) => (group.length > largest.length ? group : largest), []);
  return deepest.length > 1 ? { frame: deepest.at(-1)!, depth: deepest.length } : null;
}

/** Below work RAM a cartridge may have RAM of its own, where a stack does no harm. */
function isHarmfulPush(machine: Machine, { address, value, report }: SuspectWrite): boolean {
  const isPush = address >= machine.sp && address < machine.sp + MAX_PUSH;
  return isPush && (report !== null || machine.peek(address) !== value);
}

/**
 * Returns a failure if this write was a push that was lost below work RAM, or that a recursion made onto the library's
 * variables. The push itself may be harmless, such as an interrupt's, so the recursive call is blamed.
 */
export function findStackOverflow(
  { suite, harness, calls }: RunContext,
  write: SuspectWrite,
): DetectedFailure | null {
  const { machine } = harness;
  if (!isHarmfulPush(machine, write)) return null;
  const recursion = findRecursion(calls);
  const effect =
    write.report?.message ??
    `It grew past the start of RAM, to ${hex(machine.sp, machine.cpuSpec.addressBits)}`;
  if (!recursion) return write.report ? null : crash(`The stack ran out. ${effect}`);

  const { frame, depth } = recursion;
  const nameAt = (site: Site): string => suite.labels.enclosing(site)?.name ?? 'a routine';
  const [caller, callee] = [nameAt(frame.caller), nameAt(frame.entry)];
  const cause = `${caller} calls ${caller === callee ? 'itself' : callee}, ${counted(depth, 'call')} deep`;
  const report = { kind: write.report?.kind ?? 'crash', message: `The stack ran out: ${cause}. ${effect}` };
  if (frame.caller >= suite.program.rom.length) return { report };
  const { cycles, cyclesTaken = cycles } = instructionAt(suite.program, frame.caller, 0);
  return { report, statement: { site: frame.caller, cycle: frame.startCycle - cyclesTaken } };
}
