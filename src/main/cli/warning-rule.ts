import { InvalidArgumentError } from 'commander';
import { WARNING_KINDS, type WarningKind } from '../../shared/warnings.ts';

/** Parses one `--ignore-warning`, and adds it to those before it. */
export function warningRule(text: string, earlier: WarningKind[] = []): WarningKind[] {
  const kind = WARNING_KINDS.find((each) => each === text);
  if (!kind) throw new InvalidArgumentError(`The rules are ${WARNING_KINDS.join(', ')}.`);
  return [...earlier, kind];
}
