import type { CallRef } from '../../shared/profile.ts';
import type { Workbench } from '../state/workbench.ts';

/** Opens the debugger at a moment of the shown run. */
export function debugCall(
  { connection, layout, notices, selection }: Workbench,
  { test, moment }: CallRef,
): void {
  if (test !== undefined) selection.selectTest(test);
  selection.selectMoment(moment);
  layout.showPanel('main', 'source');
  void notices.attempt(async () => {
    const { instruction } = await connection.call('debug.state', { target: selection.target!, moment });
    if (instruction.location && selection.moment === moment) selection.reveal(instruction.location);
  });
}
