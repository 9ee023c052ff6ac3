import { plainWarning } from '../../shared/warnings.ts';
import { breakpointGutter } from '../breakpoints/gutter.ts';
import { survivorMarks } from '../mutation/marks.ts';
import { costGutters, coverageGutter } from '../profile/gutters.ts';
import type { Workbench } from '../state/workbench.ts';
import { firstSuspectLine } from '../suspects/marks.ts';
import { STATUS_LOOKS } from '../ui/StatusIcon.svelte';
import { markAt, type Annotations, type GutterCell } from './annotations.ts';
import { currentLine, guiltyLines } from './debugger-marks.ts';

/** An annotator is called again whenever state that it read changes. */
type Annotator = (workbench: Workbench, file: string) => Annotations;

/** These annotate the source panel. An earlier one's tint wins, and its gutters stand further left. */
export const annotators: Annotator[] = [
  problems,
  firstSuspectLine,
  guiltyLines,
  currentLine,
  pointedAt,
  survivorMarks,
  verdictGutter,
  breakpointGutter,
  costGutters,
  coverageGutter,
];

function problems({ runs, selection }: Workbench, file: string): Annotations {
  const failure = selection.test?.result?.failure;
  const warnings = selection.test?.result?.warnings ?? runs.shown?.result?.warnings ?? [];
  return {
    marks: [
      ...(runs.shown?.error?.diagnostics ?? []).flatMap(({ location, severity, message }) =>
        markAt(file, location, severity === 'error' ? 'fail' : 'warn', message),
      ),
      ...markAt(file, failure?.location, 'fail', failure?.message),
      ...warnings.flatMap(({ location, message }) => markAt(file, location, 'warn', plainWarning(message))),
    ],
  };
}

function pointedAt({ code, hover }: Workbench, file: string): Annotations {
  return { marks: [...markAt(file, code.location, 'accent'), ...markAt(file, hover.location, 'muted')] };
}

/** Shows each test's verdict beside its `it`. If a macro puts several tests on one line, a failure wins. */
function verdictGutter({ runs, selection }: Workbench, file: string): Annotations {
  const cells = new Map<number, GutterCell & { index: number }>();
  runs.shown?.results.forEach(({ location, status }, index) => {
    if (location?.file !== file) return;
    const taken = cells.get(location.line);
    if (!taken || (status === 'failed' && taken.tone !== 'fail')) {
      cells.set(location.line, { ...STATUS_LOOKS[status], title: status, index });
    }
  });
  function onclick(line: number): void {
    const cell = cells.get(line);
    if (cell) selection.selectTest(cell.index);
  }
  return { gutters: [{ cells, width: 2, onclick }] };
}
