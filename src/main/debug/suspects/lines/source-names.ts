/** Reads the names in source text, in any dialect, since a Program does not say which constants a statement used. */
import type { Program } from '../../../program/program.ts';

/** This is a line, as an index into `Program.sources` and a number from 1. */
export interface LineAddress {
  file: number;
  line: number;
}

const DEFINITION =
  /^[ \t]*(?:[.#](?:define|def|redefine|redef|equ|set)[ \t]+"?([\w.]+)|([\w.]+):?[ \t]+(?:equ|set|=)[ \t])/i;
const MACRO_HEADER = /^\s*(?:\.macro\s+\S+|[\w.]+:?\s+macro\b)(.*)/i;
const NUMBERED_PARAMETER = /\\\d/;
const NAME = /(?<![\w.$\\])[a-z_][\w.]*/gi;
const LABEL = /^\s*(?:[\w.@\\+-]+:|[+-]+(?=\s))?\s*/;
/** A name with more definitions than this is a variable of the assembler's, and no one of them is to blame. */
const MAX_DEFINITIONS = 8;

export class SourceNames {
  private readonly texts: string[][];
  private readonly definitions = new Map<string, LineAddress[]>();

  constructor({ sources }: Program, isLibraryFile: boolean[]) {
    this.texts = sources.map(({ text }, file) => (isLibraryFile[file] ? [] : (text?.split('\n') ?? [])));
    this.texts.forEach((lines, file) =>
      lines.forEach((text, index) => {
        const match = DEFINITION.exec(text);
        const name = match?.[1] ?? match?.[2];
        if (name)
          this.definitions.set(name, [...(this.definitions.get(name) ?? []), { file, line: index + 1 }]);
      }),
    );
  }

  /** Returns a line without its label and its comment. */
  statementAt({ file, line }: LineAddress): string {
    const text = this.texts[file][line - 1] ?? '';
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

  private operandNames(address: LineAddress): string[] {
    const statement = this.statementAt(address);
    const defined = DEFINITION.exec(statement)?.[0];
    return (defined ? statement.slice(defined.length) : statement.replace(/^\S*/, '')).match(NAME) ?? [];
  }
}
