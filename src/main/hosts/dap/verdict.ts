/** Says in words how the debuggee ended, and where a failure is to be shown. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Moment } from '../../../shared/debug.ts';
import { describeCulprits } from '../../../shared/culprit-text.ts';
import { counted, grouped, hex, printable } from '../../../shared/format.ts';
import { testLabel, type Failure } from '../../../shared/results.ts';
import type { Suspect } from '../../../shared/suspects.ts';
import type { Debuggee } from './launch.ts';

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

export function hasFailed({ test, result }: Debuggee): boolean {
  return test ? test.status === 'failed' : result.fault !== undefined;
}

function valueLines({ expected, actual, subject, quantity, clobbers = [] }: Failure): string[] {
  if (clobbers.length > 0)
    return clobbers.map(
      ({ register, bits, expected: before, actual: after }) =>
        `${register.toUpperCase()} was ${hex(before, bits)}, is ${hex(after, bits)}`,
    );
  if (expected === undefined || actual === undefined) return [];
  const bits = subject && 'bits' in subject ? subject.bits : quantity?.bits;
  // A script may compare any numbers, and only those that a register could hold have a form in hex.
  const show = (value: number): string =>
    bits && value === value >>> 0 ? `${hex(value, bits)} (${value})` : grouped(value);
  return [`expected ${quantity?.isLimit ? 'at most ' : ''}${show(expected)}, actual ${show(actual)}`];
}

function failureText(failure: Failure): string {
  const lines = [failure.message, ...valueLines(failure), ...(failure.diff ? [failure.diff] : [])];
  return printableLines(lines.map((line) => line.trimEnd()).join('\n'));
}

export function verdictText({ test, result: { frames = 0, fault } }: Debuggee): string {
  if (!test)
    return fault
      ? `Failed in frame ${grouped(fault.frame)}: ${printable(fault.message)}`
      : `Ran for ${counted(frames, 'frame')}`;
  const label = printable(testLabel(test));
  return test.failure
    ? `Failed: ${label}\n${failureText(test.failure)}`
    : `Passed: ${label} (${counted(test.cycles, 'cycle')})`;
}

export interface FailureStop {
  moment: Moment;
  exception: DebugProtocol.ExceptionInfoResponse['body'] & { description: string };
}

/** Returns the two places where a failed test stops: its first suspect, and the statement that failed. */
export function failureStops(
  { test, overview }: Debuggee,
  suspects: Suspect[],
): { suspect: FailureStop; statement: FailureStop } | null {
  const { diagnosis, focus, cpu } = overview;
  const failure = test?.failure;
  if (!failure || !diagnosis) return null;
  const stopAt = (moment: Moment, ...notes: string[]): FailureStop => ({
    moment,
    exception: {
      exceptionId: failure.kind,
      breakMode: 'always',
      description: [failureText(failure), ...notes.map(printable)].join('\n'),
    },
  });
  const statement = stopAt(diagnosis.moment);

  const first = suspects.at(0);
  if (first?.moment !== undefined) {
    const notes = [
      `First suspect: ${first.instruction}: ${first.reason}`,
      ...(first.fix ? [first.fix.summary] : []),
    ];
    return { statement, suspect: stopAt(first.moment, ...notes) };
  }
  const [[deed, culprit]] = describeCulprits(diagnosis, cpu.addressBits);
  return { statement, suspect: culprit ? stopAt(focus, `${culprit.text}: ${deed}`) : statement };
}
