import { counted, grouped } from '../../../../shared/format.ts';
import type { TestResult } from '../../../../shared/results.ts';
import type { Fix } from '../../../../shared/suspects.ts';
import type { RomCode } from '../lines/rom-code.ts';
import type { RomPatch } from '../examined-run.ts';
import { wordsOf } from './alterations.ts';
import type { Repair } from './fix-search.ts';

export interface RepairText {
  /** This is a phrase, such as "`jr nz` to `jr z`". */
  change: string;
  /** These are absent if no one change of the line's text would do the same in all its expansions. */
  words?: Pick<Fix, 'from' | 'to'>;
}

/** A branch's target is left out, since it does not change and its label may have no name. */
function textsOf(code: RomCode, { site, bytes }: RomPatch): [from: string, to: string] {
  const hasTarget = code.instructionAt(site).target !== undefined;
  const shown = (text: string): string => (hasTarget ? text.replace(/(,\s*|\s+)[^\s,]+$/, '') : text);
  return [shown(code.textAt(site)), shown(code.textOf(site, bytes))];
}

function differingWords([from, to]: [string, string]): string {
  const [before, after] = [wordsOf(from), wordsOf(to)];
  return [
    before.filter((word) => !after.includes(word)),
    after.filter((word) => !before.includes(word)),
  ].join();
}

export function describeRepair(code: RomCode, { lead, alteration, patches }: Repair): RepairText {
  const texts = textsOf(
    code,
    patches.find(({ site }) => site === lead.site)!,
  );
  const [from, to] = texts;
  if (alteration.kind === 'drop') return { change: `Deleting \`${from}\``, words: { from, to: '' } };
  if (alteration.kind === 'swap') return { change: `Swapping \`${from}\` with the \`${to}\` after it` };
  const isUniform = patches.every((patch) => differingWords(textsOf(code, patch)) === differingWords(texts));
  return { change: `\`${from}\` to \`${to}\``, ...(isUniform && { words: { from, to } }) };
}

/** Says what a whole run with a repair showed, given the tests that passed in it. */
export function describeOutcome(tests: readonly TestResult[], passing: Set<number>): string {
  const failed = [...tests.keys()].filter((test) => tests[test].status === 'failed');
  const mended = failed.filter((test) => passing.has(test)).length;
  if (mended < failed.length)
    return `makes ${grouped(mended)} of the ${counted(failed.length, 'failing test')} pass and breaks no other`;
  return passing.size === 1 ? 'makes the test pass' : `makes all ${grouped(passing.size)} pass`;
}
