import { UserError } from '../../../shared/diagnostics.ts';
import { counted, printable } from '../../../shared/format.ts';
import type { Suspect } from '../../../shared/suspects.ts';
import { formatLocation, indent, type ReportStyle } from './style.ts';

/** This many suspects are printed, unless the style is verbose. */
const MAX_SUSPECTS = 5;

/** Formats a suspect's instruction and its line. */
function suspectTitle({ instruction, location }: Suspect, style: ReportStyle): string {
  const place = location ? [formatLocation(location, style)] : [];
  return [style.colors.bold(printable(instruction)), ...place].join('  ');
}

function explanationLines({ reason, fix }: Suspect, { colors }: ReportStyle): string[] {
  if (!fix) return [printable(reason)];
  return [printable(reason), `${colors.green('Fix:')} ${printable(fix.summary)}`];
}

/** Formats the first suspect as the cause, and the others under it. */
export function suspectLines(suspects: readonly Suspect[], style: ReportStyle): string[] {
  if (suspects.length === 0) return [];
  const { colors } = style;
  const [first, ...others] = style.isVerbose ? suspects : suspects.slice(0, MAX_SUSPECTS);
  const hidden = suspects.length - 1 - others.length;
  const otherLines = others.flatMap((suspect) => [
    suspectTitle(suspect, style),
    ...indent(explanationLines(suspect, style), 2),
  ]);
  if (hidden > 0) otherLines.push(colors.dim(`and ${counted(hidden, 'more line')}`));
  return [
    `${colors.yellow(first.isCertain ? 'Cause:' : 'Likely cause:')} ${suspectTitle(first, style)}`,
    ...indent(explanationLines(first, style), 2),
    ...(others.length > 0 ? ['Other suspects:', ...indent(otherLines, 2)] : []),
  ];
}

/** Says why a run's failures have no suspects. */
export function searchFailureMessage(error: unknown): string {
  const cause = error instanceof Error ? error.message : String(error);
  const advice = error instanceof UserError ? '' : 'This is a fault in Zester. Please report it: ';
  return `The search for suspects failed, which changes no verdict. ${advice}${cause}`;
}
