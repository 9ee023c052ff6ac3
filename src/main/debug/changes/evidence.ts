/** Puts the findings about a test's edits in order, and into words. */
import type { EditEvidence, Parting, TestChanges } from '../../../shared/changes.ts';
import type { SourceLocation } from '../../../shared/diagnostics.ts';
import { counted } from '../../../shared/format.ts';
import type { Failure } from '../../../shared/results.ts';
import { EFFECT_WEIGHTS, type Effect, type Finding, type Findings } from './runs/findings.ts';
import type { CodeLine } from './source/code-lines.ts';
import type { Edit } from './source/edits.ts';

/** An edit that was not seen to run may have done harm in an earlier test, so it outranks one that ran and did none. */
const NOT_RUN_WEIGHT = 0.1;
/** A test that is over its limit of cycles gives this weight to the edit that added the most. */
const SLOWEST_WEIGHT = 0.9;
/** Code in a reason is cut to this many characters. */
const MAX_QUOTED_LENGTH = 60;

const EFFECT_TEXTS: Record<Effect, string> = {
  failure: 'The difference that it makes leads to the failure.',
  output: 'It changes what is written to a port.',
  branch: 'It makes the test take another path.',
  memory: 'It leaves another value in memory.',
  register: 'It leaves another value in a register.',
  flag: 'It leaves a flag different.',
  passing: 'The difference that it makes does not last.',
  none: 'It makes no difference to any value when it runs.',
};

const locationOf = ({ file, line }: CodeLine): SourceLocation => ({ file, line });

function quoted({ text }: CodeLine): string {
  const code = text.replace(/\s+/g, ' ');
  return `\`${code.length > MAX_QUOTED_LENGTH ? `${code.slice(0, MAX_QUOTED_LENGTH)}…` : code}\``;
}

function describeEdit({ kind, old, line }: Edit): string {
  return {
    changed: () => `${quoted(old!)} became ${quoted(line)}`,
    added: () => `${quoted(line)} was added`,
    deleted: () => `${quoted(old!)} was deleted from beside this line`,
    reordered: () => `${quoted(line)} changed places with its neighbour`,
    moved: () => `the code from ${quoted(line)} on was moved`,
  }[kind]();
}

export function evidenceOf(edit: Edit, weight: number, effect: string, isRun: boolean): EditEvidence {
  const { kind, line, neighbour } = edit;
  return {
    kind,
    location: locationOf(line),
    ...(neighbour && { neighbour: locationOf(neighbour) }),
    text: line.text,
    reason: `Since the test last passed, ${describeEdit(edit)}. ${effect}`,
    weight,
    isRun,
  };
}

function partingOf(strongest: Finding | undefined, { firstDifference }: Findings): Parting | null {
  if (strongest && (strongest.weight > EFFECT_WEIGHTS.flag || !firstDifference)) {
    const { passed, failed, edit } = strongest.origin;
    return strongest.effect === 'none' ? null : { passed, failed, text: `Here ${describeEdit(edit)}.` };
  }
  if (!firstDifference) return null;
  const { passed, failed, effect, instruction } = firstDifference;
  const deed = effect === 'output' ? 'write different values to a port' : 'take different paths';
  return { passed, failed, text: `The runs ${deed} at \`${instruction}\`.` };
}

export function describeChanges(
  edits: Edit[],
  findings: Findings,
  failure: Failure | undefined,
): TestChanges {
  const mostAdded = failure?.quantity?.isLimit ? Math.max(0, ...findings.addedCycles.values()) : 0;
  const found = [...findings.byEdit.values()].sort(
    (a, b) => b.weight - a.weight || a.origin.failed - b.origin.failed,
  );
  const run = found.map(({ effect, weight, isInSetUp, origin: { edit, failed } }) => {
    if (isInSetUp) return evidenceOf(edit, weight, `It runs before the test. ${EFFECT_TEXTS[effect]}`, false);
    const added = findings.addedCycles.get(edit) ?? 0;
    const slowness = mostAdded > 0 ? (SLOWEST_WEIGHT * added) / mostAdded : 0;
    const text = slowness > weight ? `It adds ${counted(added, 'cycle')} to the test.` : EFFECT_TEXTS[effect];
    return { ...evidenceOf(edit, Math.max(weight, slowness), text, true), moment: failed };
  });
  const notRun = edits
    .filter((edit) => !findings.byEdit.has(edit) && edit.kind !== 'moved')
    .map((edit) => evidenceOf(edit, NOT_RUN_WEIGHT, 'The test was not seen to use it.', false));
  return {
    edits: [...run, ...notRun].sort((a, b) => b.weight - a.weight),
    parting: partingOf(
      found.find(({ isInSetUp }) => !isInSetUp),
      findings,
    ),
  };
}
