/** Finds out how execution left a test, a describe's set-up or a hook without reaching its end. */
import { Flow } from '../emulator/machine.ts';
import { CallStack } from '../profile/call-stack.ts';
import { instructionAt } from '../profile/code-shape.ts';
import type { Site } from '../program/program.ts';
import { AssertionFinder } from './assertion-finder.ts';
import { Owner } from './code-owners.ts';
import { isInBody } from './libraries/boundaries.ts';
import type { Boundary } from './libraries/test-library.ts';
import type { HarnessSnapshot } from './harness.ts';
import type { Suite } from './suite.ts';
import type { Statement } from './run-loop/detected-failure.ts';

export interface Departure {
  /** The statement to blame is the jump into another test if there was one, or else the last that ran in this test. */
  statement: Statement;
  message: string;
  /** This is true if the test left by its final instruction, so that none of its code was skipped. */
  isAtEnd: boolean;
  /** This is true if it left by a conditional instruction. */
  isConditional: boolean;
  /** This is true if a label follows the instruction that left, so that what follows may be data or a routine. */
  isBeforeLabel: boolean;
  /** This is true if the code after that instruction has an assertion that did not run. */
  skipsAssertion: boolean;
}

/** This is the code that was left. It has no `kind` if it is a hook. */
type Code = Pick<Boundary, 'address' | 'site' | 'body' | 'end'> & Partial<Pick<Boundary, 'kind'>>;

interface Step extends Statement {
  flow: Flow;
}

/** Returns the test or describe that contains this site. Where one ends and the next starts, the later one wins. */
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

/**
 * Replays from `start` to `endCycle` to find the instruction that left `own`. The replay has a separate harness, so the
 * run's observers do not see it.
 */
export function findDeparture(suite: Suite, own: Code, start: HarnessSnapshot, endCycle: number): Departure {
  const harness = suite.createHarness();
  const { machine } = harness;
  const calls = new CallStack(machine);
  harness.restore(start);

  let lastInBody: Step = { site: own.site, cycle: machine.cycles, flow: Flow.next };
  let lastUserStep = lastInBody;
  let landing: { other: Boundary; site: Site; by: Statement } | null = null;
  const executed = new Set<Site>();
  while (machine.cycles < endCycle) {
    const step = { site: machine.siteOf(machine.pc), cycle: machine.cycles, flow: harness.step() };
    const isInHandler = calls.interruptDepth > 0;
    calls.follow(step.site, step.flow);
    if (step.flow === Flow.interrupt || step.flow === Flow.sleep) continue;
    executed.add(step.site);
    if (isInHandler) continue;
    if (isInBody(own, step.site)) [lastInBody, landing] = [step, null];
    if (suite.owners.ownerOf(step.site) !== Owner.library) lastUserStep = step;
    const site = machine.siteOf(machine.pc);
    // The library rightly goes on to a test after a hook, so only a test or a describe can land in the wrong one.
    if (!own.kind || landing || step.flow === Flow.next || isInBody(own, site)) continue;
    const other = boundaryAround(suite, site);
    if (other && other !== own) landing = { other, site, by: lastUserStep };
  }

  const name = own.kind === 'describe' ? "the describe's set-up" : `the ${own.kind ?? 'hook'}`;
  const { length, conditional } = instructionAt(suite.program, lastInBody.site, 0);
  const next = lastInBody.site + length;
  const addressOf = (site: Site): number => own.address + site - own.site;
  // The search needs the banks as they were at the start.
  harness.restore(start);
  return {
    statement: landing?.by ?? lastInBody,
    message: landing
      ? `Jumped out of ${name}, to ${describeLanding(landing.other, landing.site)}`
      : describeExit(name, lastInBody),
    isAtEnd: !landing && next === own.end,
    isConditional: conditional,
    isBeforeLabel: !landing && suite.labels.at(next)?.name.startsWith('zest.') === false,
    skipsAssertion: new AssertionFinder(suite, machine).existsBetween(
      addressOf(next),
      addressOf(own.end ?? next),
      executed,
    ),
  };
}
