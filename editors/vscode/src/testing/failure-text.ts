import { counted, grouped, hex } from '../../../../src/shared/format.ts';
import type { Failure } from '../../../../src/shared/results.ts';
import type { Suspect } from '../../../../src/shared/suspects.ts';

/** Returns the two sides of a failed comparison, if it has them. */
export function comparedValues(failure: Failure): { expected: string; actual: string } | undefined {
  const { expected, actual, subject, quantity, clobbers = [], diff } = failure;
  if (clobbers.length > 0) {
    const side = (name: 'expected' | 'actual'): string =>
      clobbers
        .map((clobber) => `${clobber.register.toUpperCase()} = ${hex(clobber[name], clobber.bits)}`)
        .join(', ');
    return { expected: side('expected'), actual: side('actual') };
  }
  if (expected !== undefined && actual !== undefined) {
    const bits = subject && 'bits' in subject ? subject.bits : quantity?.bits;
    const show = (value: number): string =>
      bits && value === value >>> 0 ? `${hex(value, bits)} (${value})` : grouped(value);
    return { expected: `${quantity?.isLimit ? 'at most ' : ''}${show(expected)}`, actual: show(actual) };
  }
  return diff === undefined ? undefined : sidesOfDiff(diff);
}

/** A diff opens with the legend `- expected` and `+ actual`, which belongs to neither side. */
function sidesOfDiff(diff: string): { expected: string; actual: string } {
  const lines = diff.replace(/^- expected.*\n\+ actual.*\n( *\n)*/, '').split('\n');
  const without = (mark: string): string =>
    lines.flatMap((line) => (line.startsWith(mark) ? [] : [line.replace(/^[-+ ] ?/, '')])).join('\n');
  return { expected: without('+'), actual: without('-') };
}

/** The editor shows the first line beside the code, so short values are on that line. */
export function failureText(failure: Failure): string {
  const { message, input, failedCases, interruptedAt, sufficientTimeout } = failure;
  const [summary, ...explanation] = message.trimEnd().split('\n');
  const values = failure.diff === undefined ? comparedValues(failure) : undefined;
  const registers = Object.entries(input ?? {}).map(([name, value]) => `${name} = ${value}`);
  return [
    values ? `Expected ${values.expected}, got ${values.actual}. ${summary}` : summary,
    ...explanation,
    input && `Input: ${registers.join(', ')}`,
    failedCases && `${counted(failedCases, 'case')} failed.`,
    interruptedAt && `The interrupt came just before ${interruptedAt.file}:${interruptedAt.line}.`,
    sufficientTimeout && `It is only slow: zest.setTimeout ${sufficientTimeout} would do.`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function suspectText({ isCertain, instruction, reason, fix }: Suspect, rank: number): string {
  const heading = rank > 0 ? `Suspect ${rank + 1}` : isCertain ? 'Cause' : 'Likely cause';
  return `${heading}: ${instruction}. ${reason}${fix ? `\nFix: ${fix.summary}` : ''}`;
}

/** Lists every suspect after its place, which a terminal turns into a link. */
export function suspectLines(suspects: Suspect[] = []): string[] {
  return suspects.map((suspect, rank) => {
    const { location } = suspect;
    return `${location ? `${location.file}:${location.line}  ` : ''}${suspectText(suspect, rank)}`;
  });
}
