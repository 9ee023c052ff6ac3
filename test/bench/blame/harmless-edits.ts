/** Edits that change a line's text, and mostly its bytes too, but not what the program computes. */
import type { Bug } from './bug-kinds.ts';
import {
  NUMBER,
  replaceOperand,
  valueOf,
  withStatement,
  type Edit,
  type SourceLine,
} from './source-lines.ts';

export const HARMLESS_EDITS = 10;
/** The edits are drawn from this many lines, the nearest to the bug. */
const NEARBY_LINES = 20;

const SAME_EFFECT: [RegExp, string][] = [
  [/^jr\b/i, 'jp'],
  [/^or a$/i, 'and a'],
  [/^and a$/i, 'or a'],
  [/^xor a$/i, 'sub a'],
];

function rewritesOf(line: SourceLine, isZ80: boolean): string[] {
  const { statement } = line;
  const same = withStatement(line, statement);
  const respelt = replaceOperand(statement, NUMBER, (literal) =>
    literal.startsWith('$') ? [valueOf(literal)] : [`$${valueOf(literal).toString(16)}`],
  );
  const equivalents = SAME_EFFECT.flatMap(([pattern, other]) =>
    pattern.test(statement) ? [statement.replace(pattern, other)] : [],
  );
  const padding = isZ80 ? ['nop', 'ld b, b'] : ['nop', 'exg d0,d0'];
  return [
    `${same} ; This has been checked.`,
    ...[...respelt.slice(0, 1), ...equivalents].map((other) => withStatement(line, other)),
    ...padding.map((extra) => `${withStatement(line, extra)}\n    ${statement}`),
  ];
}

/** `shuffled` returns its items in a seeded order. */
export function harmlessEdits(
  bug: Bug,
  lines: SourceLine[],
  isZ80: boolean,
  shuffled: <Item>(items: Item[]) => Item[],
): Edit[] {
  const distance = ({ file, line }: SourceLine): number =>
    file === bug.file ? Math.abs(line - bug.guilty[0]) : Number.MAX_SAFE_INTEGER;
  const isFree = ({ file, line }: SourceLine): boolean =>
    file !== bug.file || !(line in bug.lines || bug.guilty.includes(line));
  const nearby = lines
    .filter((line) => line.kind === 'instruction' && isFree(line))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, NEARBY_LINES);
  return shuffled(nearby)
    .slice(0, HARMLESS_EDITS)
    .map((line) => ({ file: line.file, lines: { [line.line]: shuffled(rewritesOf(line, isZ80))[0] } }));
}
