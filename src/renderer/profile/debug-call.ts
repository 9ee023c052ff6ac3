import type { CallRef } from '../../shared/profile.ts';
import type { Workbench } from '../state/workbench.ts';

/** Opens the debugger at a moment of the shown run. */
export function debugCall({ debugging, layout, selection }: Workbench, { test, moment }: CallRef): void {
  if (test !== undefined) selection.selectTest(test);
  debugging.seek(moment);
  layout.view = 'tests';
}
