import { UserError } from '../../../shared/diagnostics.ts';
import { counted } from '../../../shared/format.ts';
import type { RunFigures, TrendSubject } from '../../../shared/history.ts';
import { testLabel } from '../../../shared/results.ts';

const MAX_SUGGESTIONS = 5;

export interface NamedSubject {
  title: string;
  subject: TrendSubject;
}

/** Finds the routines or tests with exactly this name, or else the one whose name contains it. */
export function findTrendSubjects({ tests, routines }: RunFigures, name: string): NamedSubject[] {
  const all: (NamedSubject & { name: string })[] = [
    ...routines.map(({ name }, index) => ({
      name,
      title: name,
      subject: { kind: 'routine' as const, index },
    })),
    ...tests.map((test, index) => ({
      name: `${test.describe} ${test.name}`,
      title: testLabel(test),
      subject: { kind: 'test' as const, index },
    })),
  ];
  const exact = all.filter((item) => item.name === name || item.title === name);
  if (exact.length > 0) return exact;

  const partial = all.filter((item) => item.name.includes(name));
  if (partial.length === 0)
    throw new UserError(`The last run has no routine or test with "${name}" in its name.`);
  if (partial.every(({ title }) => title === partial[0].title)) return partial;
  const examples = partial.slice(0, MAX_SUGGESTIONS).map((item) => `"${item.name}"`);
  throw new UserError(
    `"${name}" fits ${counted(partial.length, 'name')}. Give more of it: ${examples.join(', ')}.`,
  );
}
