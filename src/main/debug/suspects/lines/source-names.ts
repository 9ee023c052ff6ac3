/** Reads the names in source text, in any dialect, since a Program does not say which constants a statement used. */
import { isCFile } from '../../../../shared/c-files.ts';
import type { Program } from '../../../program/program.ts';

/** This is a line, as an index into `Program.sources` and a number from 1. */
export interface LineAddress {
  file: number;
  line: number;
}

const DEFINITION =
  /^[ \t]*(?:\.(?:define|def|redefine|redef|equ|set)[ \t]+"?([\w.]+)|([\w.]+):?[ \t]+(?:equ|set|=)[ \t])/i;
const C_DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)/;
/** This matches a comment of C. It captures strings and characters, since no comment can start in those. */
const C_COMMENT = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\/\/.*|\/\*.*?(?:\*\/|$)/g;
const MACRO_HEADER = /^\s*(?:\.macro\s+\S+|[\w.]+:?\s+macro\b)(.*)/i;
const NUMBERED_PARAMETER = /\\\d/;
const NAME = /(?<![\w.$\\])[a-z_][\w.]*/gi;
const LABEL = /^\s*(?:[\w.@\\+-]+:|[+-]+(?=\s))?\s*/;
/** A name with more definitions than this is a variable of the assembler's, and no one of them is to blame. */
const MAX_DEFINITIONS = 8;

export class SourceNames {
  /** Says for each source whether it is in C. */
  readonly isC: boolean[];
  private readonly texts: string[][];
  private readonly definitions = new Map<string, LineAddress[]>();

  constructor({ sources }: Program, isLibraryFile: boolean[]) {
    this.isC = sources.map(({ path }) => isCFile(path));
    this.texts = sources.map(({ text }, file) => (isLibraryFile[file] ? [] : (text?.split('\n') ?? [])));
    this.texts.forEach((lines, file) =>
      lines.forEach((text, index) => {
        const match = this.definitionIn(file, text);
        const name = match?.[1] ?? match?.[2];
        if (name)
          this.definitions.set(name, [...(this.definitions.get(name) ?? []), { file, line: index + 1 }]);
      }),
    );
  }

  /** Returns a line without its label and its comment. */
  statementAt({ file, line }: LineAddress): string {
    const text = this.texts[file][line - 1] ?? '';
    if (this.isC[file]) return text.replace(C_COMMENT, '$1').trim().replace(/\s+/g, ' ');
    const code = /^(?:"[^"]*"|[^;])*/.exec(text)![0];
    return (DEFINITION.test(code) ? code : code.replace(LABEL, '')).trim().replace(/\s+/g, ' ');
  }

  /** Returns the definitions of the constants that a line names, and of those that they are made from. */
  constantsOf(address: LineAddress): LineAddress[] {
    const found = new Set<LineAddress>([address]);
    for (const user of found)
      for (const name of this.operandNames(user)) {
        const definitions = this.definitions.get(name) ?? [];
        if (definitions.length <= MAX_DEFINITIONS) definitions.forEach((definition) => found.add(definition));
      }
    return [...found].slice(1);
  }

  /** Returns whether a line of a macro uses any of the macro's arguments. */
  usesArgument(address: LineAddress): boolean {
    if (NUMBERED_PARAMETER.test(this.statementAt(address))) return true;
    const lines = this.texts[address.file];
    for (let index = address.line - 2; index >= 0; index--) {
      const header = MACRO_HEADER.exec(lines[index] ?? '');
      if (!header) continue;
      const parameters: string[] = header[1].split(';')[0].match(NAME) ?? [];
      return this.operandNames(address).some((name) => parameters.includes(name));
    }
    return false;
  }

  private definitionIn(file: number, text: string): RegExpExecArray | null {
    return (this.isC[file] ? C_DEFINITION : DEFINITION).exec(text);
  }

  private operandNames(address: LineAddress): string[] {
    const statement = this.statementAt(address);
    const mnemonic = this.isC[address.file] ? '' : /^\S*/.exec(statement)![0];
    const start = this.definitionIn(address.file, statement)?.[0] ?? mnemonic;
    return statement.slice(start.length).match(NAME) ?? [];
  }
}
