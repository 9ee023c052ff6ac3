import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { step } from '../../../src/main/debug/stepping/stepping.ts';
import type { StepRequest } from '../../../src/shared/api/debug.ts';
import type { CodePlace } from '../../../src/shared/debug.ts';
import { buildSource, suiteSource } from '../../support/suites.ts';

/** Opens a suite of one test. Lines are told by their text. */
export function debugTest(body: string, routines = '', rest = '') {
  const source = suiteSource(
    `describe "d"\nit "t"\n${body}`,
    `.section "code" free\n${routines}\n.ends`,
  ).replace('.section "suite"', () => `${rest}\n.section "suite"`);
  const program = buildSource(source);
  const session = new DebuggedRun(program, { region: 'ntsc' }).session({ test: 0 });
  const { playhead } = session;
  const textOf = (place?: CodePlace | null) =>
    place?.location && source.split('\n')[place.location.line - 1].trim();
  const lineAt = (moment: number) => textOf(stateAt(playhead, moment).instruction);
  const go = (moment: number, kind: StepRequest['kind'], more: Partial<StepRequest> = {}) =>
    step(playhead, { moment, kind, ...more });
  return { source, program, session, playhead, ...session.overview, textOf, lineAt, go };
}
