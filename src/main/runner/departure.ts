/** Explains a test, or a describe's set-up, that did not come to its own end. */
import { Flow } from '../emulator/machine.ts';
import { CallStack } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import { Owner } from './code-owners.ts';
import { instructionInRom } from './instruction-in-rom.ts';
import { isInBody } from './libraries/boundaries.ts';
import type { Boundary } from './libraries/test-library.ts';
import type { HarnessSnapshot } from './harness.ts';
import type { Suite } from './suite.ts';
import type { Statement } from './run-loop/noticed-failure.ts';

export interface Departure {
  /** The jump into another test if there was one, and otherwise the test's own last instruction. */
  statement: Statement;
  message: string;
  /** Whether the test's final instruction left it, so that none of its code was passed over. */
  isAtEnd: boolean;
}

interface Step extends Statement {
  flow: Flow;
}

/** The test or describe that holds this site. The start of one counts before the end of the one above it. */
export function boundaryAround({ library }: Suite, site: Site): Boundary | undefined {
  return library.boundaries.findLast((each) => site >= each.site && site <= (each.end ?? each.body));
}

function describeLanding(other: Boundary, site: Site): string {
  const part = site <= other.body ? 'start' : site === other.end ? 'end' : 'middle';
  return `the ${part} of the ${other.kind} "${other.text}"`;
}

function describeExit(name: string, { flow }: Step): string {
  if (flow === Flow.return) return `Returned from the suite before the end of ${name}`;
  if (flow === Flow.jump)
    return `Jumped out of ${name} and never came back. To come back from a routine, call it`;
  return `Left ${name} and never came back`;
}

/** Replays from the start of the boundary's code to `endCycle`, on a harness of its own so that no observer hears it. */
export function findDeparture(
  suite: Suite,
  own: Boundary,
  start: HarnessSnapshot,
  endCycle: number,
): Departure {
  const harness = suite.createHarness();
  const { machine } = harness;
  const calls = new CallStack(machine);
  harness.restore(start);

  let lastOwn: Step = { site: own.site, cycle: machine.cycles, flow: Flow.next };
  let lastOfUser = lastOwn;
  let landing: { other: Boundary; site: Site; by: Statement } | null = null;
  while (machine.cycles < endCycle) {
    const step = { site: machine.siteOf(machine.pc), cycle: machine.cycles, flow: harness.step() };
    const isInstruction =
      calls.interruptDepth === 0 && step.flow !== Flow.interrupt && step.flow !== Flow.sleep;
    calls.follow(step.site, step.flow);
    if (!isInstruction) continue;
    if (isInBody(own, step.site)) [lastOwn, landing] = [step, null];
    if (suite.owners.ownerOf(step.site) !== Owner.library) lastOfUser = step;
    const site = machine.siteOf(machine.pc);
    if (landing || step.flow === Flow.next || isInBody(own, site)) continue;
    const other = boundaryAround(suite, site);
    if (other && other !== own) landing = { other, site, by: lastOfUser };
  }

  const name = own.kind === 'test' ? 'the test' : "the describe's set-up";
  if (landing) {
    const message = `Jumped out of ${name}, to ${describeLanding(landing.other, landing.site)}`;
    return { statement: landing.by, message, isAtEnd: false };
  }
  const { length } = instructionInRom(suite.program, lastOwn.site);
  return {
    statement: lastOwn,
    message: describeExit(name, lastOwn),
    isAtEnd: lastOwn.site + length === own.end,
  };
}
