import type { Statement } from '../values/values.ts';
import type { Unit } from './unit.ts';

/** These kinds of line control the flow of assembly. Finding them needs no parsing, so skipped code is never parsed. */
export const Control = {
  none: 0,
  if: 1,
  elif: 2,
  else: 3,
  endif: 4,
  repeat: 5,
  endr: 6,
  break: 7,
  continue: 8,
  macro: 9,
  endm: 10,
} as const;
export type Control = (typeof Control)[keyof typeof Control];

const CONDITIONALS = 'if ifdef ifndef ifdefm ifndefm ifeq ifneq ifgr ifgreq ifle ifleeq ifexists'.split(' ');
export const CONTROLS = new Map<string, Control>([
  ...CONDITIONALS.map((directive): [string, Control] => [directive, Control.if]),
  ['elif', Control.elif],
  ['else', Control.else],
  ['endif', Control.endif],
  ['repeat', Control.repeat],
  ['rept', Control.repeat],
  ['while', Control.repeat],
  ['endr', Control.endr],
  ['break', Control.break],
  ['continue', Control.continue],
  ['macro', Control.macro],
  ['endm', Control.endm],
]);

export type Condition = (unit: Unit) => boolean;

/** A loop is a `.repeat` or a `.while` that is running. */
export interface Loop {
  /** Starts the next iteration, or returns false when there is none. */
  next(): boolean;
  /** This is called when the loop ends, including by `.break`. */
  finish(): void;
}

export type LoopStarter = (unit: Unit) => Loop;

export interface SourceText {
  /** The path is absolute. */
  path: string;
  bytes: string;
  lines: Line[];
  /** This is an index into the sources of the current build. */
  index: number;
  /** This is the line number of a block comment that never ends, or 0. */
  unclosedComment: number;
}

/** This is a line without its comments, or the part of one that starts at a control directive. It is never empty. */
export class Line {
  readonly file: SourceText;
  readonly number: number;
  readonly text: string;
  readonly isIndented: boolean;
  readonly control: Control;
  /** These three are compiled when the line first runs. */
  statement: Statement | null = null;
  condition: Condition | null = null;
  loop: LoopStarter | null = null;
  /**
   * A control line keeps the index of the next control line of its block here. It is -1 until that has been looked
   * for.
   */
  nextInBlock = -1;
  /** This is true for an `.elif`, `.else` or `.endif` once its `.if` has found it. */
  isMatched = false;

  constructor(file: SourceText, number: number, text: string, isIndented: boolean, control: Control) {
    this.file = file;
    this.number = number;
    this.text = text;
    this.isIndented = isIndented;
    this.control = control;
  }
}

/** Matches code up to a comment. Strings and `'c'` may hold anything, and the apostrophe of `af'` opens nothing. */
const CODE = /(?:[^\n;"'/]+|"(?:[^"\\\n]|\\.)*"?|(?<!\w)'(?:\\.|.)'|'|\/(?![/*]))*/y;
const QUOTED_OR_DIRECTIVE = /"(?:[^"\\]|\\.)*"|(?<![^\s:])\.([a-z]+)(?![\w.\\{])/gi;
const LATER_DIRECTIVE = /[\s:]\.[a-z]/i;
const LEADING_DIRECTIVE = /^\.([a-z]+)(?![\w.\\{])/i;
const TAKES_NO_ARGUMENTS = /^\.(?:else|endif|endr|endm|break|continue|asm|endasm)(?=\s)/i;

/** A directive's expression continues in the next line after an operator, or after a comma in brackets. */
function isUnfinished(code: string): boolean {
  const last = code.at(-1) ?? ' ';
  if (!'+-*/|&,'.includes(last) || !/(?:^|[\s:])\.[a-z]+\s/i.test(code)) return false;
  if (last !== ',')
    return /[\w)]\s*.$/.test(code.slice(-80)) && !/^\s*\.(macro|in)|\.[a-z]+\s+.$/i.test(code);
  const bare = code.replace(/"(?:[^"\\]|\\.)*"|'.'/g, '');
  return bare.split('(').length > bare.split(')').length;
}

/** This marks where a backslash joined two lines. It counts as a blank, except that strings on either side are joined. */
const LINE_CONTINUATION = '\v';

export function splitLines(path: string, bytes: string): SourceText {
  const file: SourceText = { path, bytes, lines: [], index: -1, unclosedComment: 0 };
  const splitter = new StatementSplitter(file);
  let number = 1;
  let firstNumber = 1;
  let code = '';
  const endLine = (): void => {
    const trimmed = code.trimEnd();
    if (trimmed.endsWith('\\')) {
      code = trimmed.slice(0, -1) + LINE_CONTINUATION;
    } else if (isUnfinished(trimmed)) {
      code = `${trimmed} `;
    } else {
      if (trimmed !== '') splitter.add(trimmed, firstNumber);
      code = '';
      firstNumber = number + 1;
    }
    number++;
  };

  for (let position = 0; position < bytes.length;) {
    const isStarComment = bytes[position] === '*' && (position === 0 || bytes[position - 1] === '\n');
    if (!isStarComment) {
      CODE.lastIndex = position;
      CODE.test(bytes);
      code += bytes.slice(position, (position = CODE.lastIndex));
    }
    if (bytes.startsWith('/*', position)) {
      const close = bytes.indexOf('*/', position + 2);
      if (close < 0) file.unclosedComment = number;
      const end = close < 0 ? bytes.length : close + 2;
      for (; position < end; position++) if (bytes[position] === '\n') endLine();
      code += ' ';
    } else {
      position = bytes.indexOf('\n', position) + 1 || bytes.length;
      endLine();
    }
  }
  if (code.trim() !== '') splitter.add(code.trimEnd(), firstNumber);
  return file;
}

/** Gives each control directive a line of its own, and drops what lies between `.endasm` and `.asm`. */
class StatementSplitter {
  private readonly file: SourceText;
  private disabledDepth = 0;

  constructor(file: SourceText) {
    this.file = file;
  }

  add(code: string, number: number): void {
    const text = code.trimStart();
    const isIndented = text.length < code.length;
    let start = 0;
    if (LATER_DIRECTIVE.test(text)) {
      for (const { 1: directive, index } of text.matchAll(QUOTED_OR_DIRECTIVE)) {
        if (index === 0 || directive === undefined) continue;
        if (!CONTROLS.has(directive.toLowerCase()) && !/^(end)?asm$/i.test(directive)) continue;
        this.addStatement(text.slice(start, index).trimEnd(), number, isIndented);
        start = index;
      }
    }
    this.addStatement(start === 0 ? text : text.slice(start), number, isIndented);
  }

  private addStatement(text: string, number: number, isIndented: boolean): void {
    const directive = text[0] === '.' ? LEADING_DIRECTIVE.exec(text)?.[1].toLowerCase() : undefined;
    const length =
      directive !== undefined && TAKES_NO_ARGUMENTS.test(text) ? directive.length + 1 : text.length;
    if (directive === 'endasm') this.disabledDepth++;
    else if (directive === 'asm') this.disabledDepth = Math.max(0, this.disabledDepth - 1);
    else if (this.disabledDepth === 0) {
      const control = (directive !== undefined && CONTROLS.get(directive)) || Control.none;
      this.file.lines.push(new Line(this.file, number, text.slice(0, length), isIndented, control));
    }
    if (length < text.length) this.addStatement(text.slice(length).trimStart(), number, true);
  }
}
