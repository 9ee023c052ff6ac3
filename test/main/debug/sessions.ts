import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { step } from '../../../src/main/debug/stepping/stepping.ts';
import type { StepRequest } from '../../../src/shared/api/debug.ts';
import type { CodePlace } from '../../../src/shared/debug.ts';
import { suiteRecording } from '../../../src/shared/recording.ts';
import { gameSource } from '../../support/sms-games.ts';
import { buildSource, suiteSource } from '../../support/suites.ts';

/** Opens a suite of one test. Lines are told by their text. */
export function debugTest(body: string, routines = '', rest = '') {
  const source = suiteSource(
    `describe "d"\nit "t"\n${body}`,
    `.section "code" free\n${routines}\n.ends`,
  ).replace('.section "suite"', () => `${rest}\n.section "suite"`);
  return debugSource(source, { test: 0 });
}

/**
 * Opens a Master System program with no test library, whose cycles can be counted by hand: `main` begins at
 * `MAIN_STARTS`, at $100, with SP at $DFF0 and interrupts off. RAM sections go in slot 3.
 */
export function debugGame(main: string, rest = '', frames = 1) {
  return debugSource(gameSource(main, rest).replace('.endme', 'slot 3 $c000 $2000\n.endme'), { frames });
}
export const MAIN_STARTS = 32;

/** `change` may take things out of the program, such as its source map. */
export function debugSource(source: string, target, change = (program) => program, files = {}) {
  const program = change(buildSource(source, files));
  const session = new DebuggedRun(program, suiteRecording({ region: 'ntsc' })).session(target);
  const { playhead } = session;
  const textOf = (place?: CodePlace | null) =>
    place?.location && source.split('\n')[place.location.line - 1].trim();
  const lineAt = (moment: number) => textOf(stateAt(playhead, moment).instruction);
  const go = (moment: number, kind: StepRequest['kind'], more: Partial<StepRequest> = {}) =>
    step(playhead, { moment, kind, ...more });
  /** The first moment at a label. */
  const reach = (name: string) => go(playhead.start, 'continue', { until: { kind: 'label', name } }).moment;
  return { reach, source, program, session, playhead, ...session.overview, textOf, lineAt, go };
}

/** A test with a call, an assertion, two uses of a macro, and a write through the mirror of RAM. */
export const debugDoubling = () =>
  debugTest(
    'ld a, 3\ncall double\nexpect.a.toBe 6\nbump ; first\nbump ; second\nld (total + $2000), a\nld b, 0',
    'double:\nadd a, a\nret ; doubled',
    '.macro "bump"\ninc a\nnop\n.endm\n.ramsection "v" slot zest.RAM_SLOT\ntotal: dw\n.ends',
  );
