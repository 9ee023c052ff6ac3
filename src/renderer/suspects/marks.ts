import { markAt, type Annotations } from '../source/annotations.ts';
import type { Workbench } from '../state/workbench.ts';

/** Marks the line of the first suspect, unless the guilty instruction stands for it. */
export function firstSuspectLine({ suspects }: Workbench, file: string): Annotations {
  const note = suspects.ranked.at(0)?.isCertain
    ? 'The cause of the failure'
    : 'The likely cause of the failure';
  return { marks: markAt(file, suspects.focus?.location, 'fail', note) };
}
