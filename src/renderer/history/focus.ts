import type { RoutineChange, TestPair } from '../../shared/comparison.ts';
import type { TrendSubject } from '../../shared/history.ts';
import { testLabel } from '../../shared/results.ts';
import type { Compared } from './stored-runs.svelte.ts';

/** What the trend and the source diff are about. `subject` is counted in the run `run`. */
export interface Focus {
  title: string;
  run: number;
  subject: TrendSubject;
}

/** What a row of the comparison is about. */
export type Row = TestPair | RoutineChange;

export function focusOnSuite(run: number): Focus {
  return { title: 'All tests', run, subject: { kind: 'suite' } };
}

export function focusOnChange(change: Row, { before, after }: Compared): Focus {
  const [run, { index }] = change.after ? [after, change.after] : [before, change.before!];
  return 'kind' in change
    ? { title: change.name, run, subject: { kind: 'routine', index } }
    : { title: testLabel(change), run, subject: { kind: 'test', index } };
}

/** The change that is in focus: that very one or, when the focus was set on another run, one of its name. */
export function changeInFocus(focus: Focus, compared: Compared): Row | undefined {
  const { subject } = focus;
  if (subject.kind === 'suite') return undefined;
  const rows: Row[] =
    subject.kind === 'test'
      ? [...compared.tests, ...compared.notRun, ...compared.unmeasured]
      : compared.routines;
  const namesakes = rows.filter((change) => focusOnChange(change, compared).title === focus.title);
  const side = (['after', 'before'] as const).find((name) => compared[name] === focus.run);
  return side ? namesakes.find((change) => change[side]?.index === subject.index) : namesakes.at(0);
}
