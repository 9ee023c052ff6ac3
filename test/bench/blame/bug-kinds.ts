/** The kinds of bug that are planted. Each is an edit of the source's text, and knows nothing of how suspects are found. */
import { opposites } from '../../../src/main/emulator/mutation.ts';
import type { Program } from '../../../src/main/program/program.ts';
import { NAME, NUMBER, replaceOperand, valueOf, withStatement } from './source-lines.ts';
import type { Edit, SourceLine } from './source-lines.ts';

export interface Bug extends Edit {
  kind: string;
  /** A suspect on any of these lines of the edited file is right. */
  guilty: number[];
}

interface Surroundings {
  program: Program;
  /** These are the nearest lines of the same file that give code. */
  previous?: SourceLine;
  next?: SourceLine;
}

interface BugKind {
  name: string;
  isUndoneByMutate: boolean;
  on: SourceLine['kind'];
  plant(line: SourceLine, surroundings: Surroundings): Pick<Bug, 'lines' | 'guilty'>[];
}

const CONDITIONS = opposites('z/nz c/nc pe/po p/m beq/bne bcc/bcs bhi/bls bge/blt bgt/ble bpl/bmi');
const OPERATIONS = opposites(
  `inc/dec add/sub adc/sbc and/or set/res rlca/rrca rla/rra rl/rr sla/srl ldi/ldd ldir/lddr outi/outd otir/otdr
   addq/subq addi/subi adda/suba andi/ori lsl/lsr asl/asr rol/ror bset/bclr`,
);
const REGISTER_FAMILIES = ['a b c d e h l', 'bc de hl', 'ix iy', 'd0 d1 d2 d3', 'a0 a1 a2'].map((names) =>
  names.split(' '),
);
const BRANCH = /^(jp|jr|call|ret)\b/i;

const rewritten =
  (rewrite: (statement: string, program: Program) => string[]): BugKind['plant'] =>
  (line, { program }) =>
    rewrite(line.statement, program).map((statement) => ({
      lines: { [line.line]: withStatement(line, statement) },
      guilty: [line.line],
    }));

function flipCondition(statement: string): string[] {
  const [, before, condition, after] = /^((?:jp|jr|call|ret)\s+|)(\w+)(.*)$/i.exec(statement) ?? [];
  const flipped = CONDITIONS.get(condition?.toLowerCase());
  return flipped ? [before + flipped + after] : [];
}

function swapOperation(statement: string): string[] {
  const [, mnemonic, rest] = /^(\w*)(.*)$/.exec(statement)!;
  const other = OPERATIONS.get(mnemonic.toLowerCase());
  if (!other) return [];
  return [other + (other === 'sub' ? rest.replace(/^\s+a\s*,\s*/i, ' ') : rest)];
}

const offByOne = (statement: string): string[] =>
  replaceOperand(statement, NUMBER, (literal) => [valueOf(literal) + 1, valueOf(literal) - 1]);

/** The new value is more than 1 away, so that no mutation of `mutate` brings the old one back. */
const otherNumber = (statement: string): string[] =>
  replaceOperand(statement, NUMBER, (literal) => {
    const value = valueOf(literal);
    return [value * 2, value >> 1, value + 3].filter((other) => Math.abs(other - value) > 1);
  });

const otherRegister = (statement: string): string[] =>
  BRANCH.test(statement)
    ? []
    : replaceOperand(statement, NAME, (name) => {
        const family = REGISTER_FAMILIES.find((names) => names.includes(name.toLowerCase())) ?? [];
        return family.filter((other) => other !== name.toLowerCase());
      });

/** Replaces a label or a constant with the one that is declared just before or after it. */
const otherName = (statement: string, { labels, definitions }: Program): string[] =>
  replaceOperand(statement, NAME, (name) =>
    [labels.toSorted((a, b) => a.site - b.site).map((label) => label.name), Object.keys(definitions)].flatMap(
      (names) => {
        const index = names.indexOf(name);
        return index < 0 ? [] : [names[index - 1], names[index + 1]].filter(Boolean);
      },
    ),
  );

export const BUG_KINDS: BugKind[] = [
  { name: 'flipped condition', isUndoneByMutate: true, on: 'instruction', plant: rewritten(flipCondition) },
  { name: 'opposite operation', isUndoneByMutate: true, on: 'instruction', plant: rewritten(swapOperation) },
  { name: 'number off by one', isUndoneByMutate: true, on: 'instruction', plant: rewritten(offByOne) },
  {
    name: 'doubled instruction',
    isUndoneByMutate: true,
    on: 'instruction',
    plant: (line) => [
      {
        lines: { [line.line]: `${withStatement(line, line.statement)}\n    ${line.statement}` },
        guilty: [line.line, line.line + 1],
      },
    ],
  },
  { name: 'wrong register', isUndoneByMutate: false, on: 'instruction', plant: rewritten(otherRegister) },
  { name: 'wrong name', isUndoneByMutate: false, on: 'instruction', plant: rewritten(otherName) },
  {
    name: 'deleted instruction',
    isUndoneByMutate: false,
    on: 'instruction',
    plant: (line, { previous, next }) => [
      {
        lines: { [line.line]: line.label },
        guilty: [previous, next].flatMap((neighbour) => neighbour?.line ?? []),
      },
    ],
  },
  {
    name: 'swapped instructions',
    isUndoneByMutate: false,
    on: 'instruction',
    plant: (line, { next }) =>
      next?.kind === 'instruction' && next.line === line.line + 1 && next.statement !== line.statement
        ? [
            {
              lines: {
                [line.line]: withStatement(line, next.statement),
                [next.line]: withStatement(next, line.statement),
              },
              guilty: [line.line, next.line],
            },
          ]
        : [],
  },
  { name: 'wrong constant', isUndoneByMutate: false, on: 'definition', plant: rewritten(otherNumber) },
  {
    name: 'wrong macro argument',
    isUndoneByMutate: false,
    on: 'macroCall',
    plant: rewritten((statement, program) => [...otherNumber(statement), ...otherName(statement, program)]),
  },
];

/** Returns every bug of one kind that these lines can take. The lines are in order of file and number. */
export function bugsOfKind(kind: BugKind, lines: SourceLine[], program: Program): Bug[][] {
  const code = lines.filter((line) => line.kind !== 'definition');
  return lines
    .filter((line) => line.kind === kind.on)
    .map((line) => {
      const inFile = code.filter(({ file }) => file === line.file);
      const previous = inFile.findLast((other) => other.line < line.line);
      const next = inFile.find((other) => other.line > line.line);
      return kind
        .plant(line, { program, previous, next })
        .map((bug) => ({ ...bug, file: line.file, kind: kind.name }));
    })
    .filter((bugs) => bugs.length > 0);
}
