import { describeChange } from '../../shared/mutation.ts';
import type { Annotations } from '../source/annotations.ts';
import type { Workbench } from '../state/workbench.ts';

/** In the Mutations view, each surviving mutant is shown under its source line. */
export function survivorMarks({ layout, mutations: { stage } }: Workbench, file: string): Annotations {
  if (layout.view !== 'mutations' || stage?.is !== 'done') return {};
  const survivors = stage.report.mutants.filter(
    ({ status, location }) => status === 'survived' && location.file === file,
  );
  return {
    marks: [...Map.groupBy(survivors, ({ location }) => location.line)].map(([line, mutants]) => ({
      line,
      tone: 'warn',
      note: `Unnoticed: ${mutants.map(describeChange).join(', ')}`,
    })),
  };
}
