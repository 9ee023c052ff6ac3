import type { CallRef } from '../../shared/profile.ts';
import type { Workbench } from '../state/workbench.ts';

/** Opens the debugger at a moment of the shown run. */
export function debugCall({ selection, layout }: Workbench, { test }: CallRef): void {
  if (test !== undefined) selection.selectTest(test);
  layout.showPanel('main', 'source');
}
