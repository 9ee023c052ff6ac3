import type { RoutineChange, TestPair } from '../../shared/comparison.ts';
import type { RunSummary, TrendSubject } from '../../shared/history.ts';
import { testLabel } from '../../shared/results.ts';
import { wholeRunTitle } from '../../shared/run-titles.ts';
import type { Compared } from './stored-runs.svelte.ts';

/** The focus is what the trend and the source diff show. The index in `subject` refers to the run `run`. */
export interface Focus {
  title: string;
  run: number;
  subject: TrendSubject;
}

/** What a row of the comparison is about. */
export type Row = TestPair | RoutineChange;

export function focusOnSuite(run: RunSummary): Focus {
  return { title: wholeRunTitle(run), run: run.id, subject: { kind: 'suite' } };
}

export function focusOnChange(change: Row, { before, after }: Compared): Focus {
  const [run, { index }] = change.after ? [after, change.after] : [before, change.before!];
  return 'kind' in change
    ? { title: change.name, run, subject: { kind: 'routine', index } }
    : { title: testLabel(change), run, subject: { kind: 'test', index } };
}

/** Finds the row that is in focus. If the focus was set on another run, it takes the first row with that name. */
export function changeInFocus(focus: Focus, compared: Compared): Row | undefined {
  const { subject } = focus;
  if (subject.kind === 'suite') return undefined;
  const rows: Row[] =
    subject.kind === 'test'
      ? [...compared.tests, ...compared.notRun, ...compared.unmeasured]
      : compared.routines;
  const sameTitle = rows.filter((change) => focusOnChange(change, compared).title === focus.title);
  const side = (['after', 'before'] as const).find((name) => compared[name] === focus.run);
  return side ? sameTitle.find((change) => change[side]?.index === subject.index) : sameTitle.at(0);
}
