import type { EditEvidence } from '../../../shared/changes.ts';
import type { Moment } from '../../../shared/debug.ts';
import type { SourceLocation } from '../../../shared/diagnostics.ts';
import type { Culprit } from '../../../shared/results.ts';
import type { Site } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { Owner } from '../../runner/code-owners.ts';
import { NO_MOMENT, type ExaminedRun } from './examined-run.ts';
import type { Line, LineTable, Role } from './lines/line-table.ts';
import type { FailureSlice } from './slice/slice-failures.ts';
import type { SliceStep } from './slice/slice.ts';

/** This is what one failed test's own run says of one line. */
export interface Evidence {
  line: Line;
  /**
   * This is the closest part that the line had in any instruction that ran. A line of `data` was read by one. A line
   * with `none` is here only because it was edited, or because the test failed on it.
   */
  role: Role | 'data' | 'none';
  /** Of the instructions in which it had that part, this is the strongest in the slice, or else the last to run. */
  site?: Site;
  moment: Moment;
  step?: SliceStep;
  /** The line ran only in the test's hooks, set-up or checkpoint. */
  isOutsideBody: boolean;
  /** This is false if the work allowed ran out before this failure was sliced. */
  isSliced: boolean;
  /** These are the `Anomaly` bits of those instructions. */
  anomalies: number;
  /** The diagnosis of the failure names this line. */
  culprit?: Culprit;
  isFailingLine?: true;
  /** The line has been edited since the test last passed, or is the `neighbour` of an edit. */
  edit?: EditEvidence;
  isBesideEdit?: boolean;
}

const CLOSEST_FIRST: Evidence['role'][] = ['statement', 'data', 'constant', 'argument', 'call'];

/** Gathers the evidence on every line that had a part in what a failed test ran. `edits` has the heaviest first. */
export function gatherEvidence(
  run: ExaminedRun,
  lines: LineTable,
  test: number,
  slice: FailureSlice | undefined,
  edits: EditEvidence[],
): Evidence[] {
  const byLine = new Map<Line, Evidence>();
  const bodyStart = run.bodyStartOf(test);
  function begin(line: Line, role: Evidence['role']): Evidence {
    const evidence = {
      line,
      role,
      moment: NO_MOMENT,
      isSliced: slice !== undefined,
      isOutsideBody: true,
      anomalies: 0,
    };
    byLine.set(line, evidence);
    return evidence;
  }
  function add(line: Line, role: Evidence['role'], site: Site, moment: Moment, step?: SliceStep): void {
    const known = byLine.get(line);
    if (known && CLOSEST_FIRST.indexOf(role) > CLOSEST_FIRST.indexOf(known.role)) return;
    const evidence = known?.role === role ? known : begin(line, role);
    if (moment >= bodyStart) evidence.isOutsideBody = false;
    // A compiler's own instructions often leave a result unused, or save a register that was never set.
    if (!line.isCompiled) evidence.anomalies |= slice?.anomalies.get(site) ?? 0;
    const gain = (step?.strength ?? 0) - (evidence.step?.strength ?? 0);
    if (gain < 0 || (gain === 0 && (step || moment < evidence.moment))) return;
    evidence.site = site;
    evidence.moment = step?.moment ?? moment;
    evidence.step = step;
  }
  function evidenceAt(location?: SourceLocation): Evidence | undefined {
    const line = location && lines.lineAt(location);
    return line && (byLine.get(line) ?? begin(line, 'none'));
  }

  for (const [site, moment] of run.coverage[test] ?? []) {
    const step = slice?.code.get(site);
    for (const { line, role } of lines.contributionsTo(site)) add(line, role, site, moment, step);
  }
  for (const [site, step] of slice?.data ?? []) {
    if (run.owners.ownerOf(site) !== Owner.user || run.owners.userFrameAt(site) === NO_FRAME) continue;
    for (const { line, role } of lines.contributionsTo(site))
      add(line, role === 'statement' ? 'data' : role, step.site, step.moment, step);
  }
  const { culprits = [], location } = run.tests[test].failure!;
  for (const culprit of culprits) {
    const evidence = evidenceAt(culprit.location);
    if (evidence) evidence.culprit ??= culprit;
  }
  const failing = evidenceAt(location);
  if (failing) failing.isFailingLine = true;
  for (const edit of edits)
    for (const place of [edit.location, edit.neighbour]) {
      const evidence = evidenceAt(place);
      if (!evidence || evidence.edit) continue;
      evidence.edit = edit;
      evidence.isBesideEdit = place !== edit.location;
    }
  return [...byLine.values()];
}
