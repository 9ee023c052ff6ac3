/** Puts arguments in place of parameters. As in AS this is done to the text, strings included. */
import { limitError, LIMITS } from '../../core/limits.ts';
import { endOfString, isQuote, outsideStrings } from '../expressions/strings.ts';
import type { Line } from './lines.ts';

type Part = string | { name: string; isInString: boolean };

/** Holds a macro's parameters, and remembers where they occur in each line that has been searched. */
export class Parameters {
  private readonly pattern: RegExp;
  private readonly templates = new Map<Line, Part[]>();

  /** A name ends at anything but a letter or a digit, so `part_2` contains `part`. `\part\` joins it to adjacent text. */
  constructor(names: string[]) {
    const any = names.toSorted((a, b) => b.length - a.length).join('|');
    this.pattern = new RegExp(`\\\\(${any})\\\\|(?<![a-z0-9])(${any})(?![a-z0-9])`, 'gi');
  }

  templateOf(line: Line): Part[] {
    let parts = this.templates.get(line);
    if (!parts) this.templates.set(line, (parts = this.split(line.text)));
    return parts;
  }

  private split(text: string): Part[] {
    const parts: Part[] = [];
    let done = 0;
    let scanned = 0;
    for (const match of text.matchAll(this.pattern)) {
      while (scanned < match.index)
        scanned = isQuote(text[scanned]) ? endOfString(text, scanned) : scanned + 1;
      const name = (match[1] ?? match[2]).toUpperCase();
      parts.push(text.slice(done, match.index), { name, isInString: scanned > match.index });
      done = match.index + match[0].length;
    }
    return [...parts, text.slice(done)];
  }
}

export interface Arguments {
  /** These are the names of the parameters, in upper case. */
  names: string[];
  values: string[];
  /** This is the number of arguments that the call passed. */
  count: number;
  /** Holds the substitutions that keep their letter case: `ATTRIBUTE`, `__LABEL__`, and the character of `irpc`. */
  extras: Record<string, string>;
}

export class Substitution {
  readonly args: Arguments;
  private readonly parameters: Parameters;

  constructor(parameters: Parameters, args: Arguments) {
    this.parameters = parameters;
    this.args = args;
  }

  applyTo(line: Line): Line {
    const parts = this.parameters.templateOf(line);
    if (parts.length === 1) return line;
    let text = '';
    for (const part of parts)
      text += typeof part === 'string' ? part : this.textOf(part.name, part.isInString);
    if (text.length > LIMITS.stringLength) {
      throw limitError(
        'With its arguments, a line of this macro is too long.',
        LIMITS.stringLength,
        'characters',
      );
    }
    return { text, file: line.file, number: line.number };
  }

  private textOf(name: string, isInString: boolean): string {
    const { names, values, count, extras } = this.args;
    const at = names.indexOf(name);
    if (at < 0)
      return extras[name] ?? (name === 'ARGCOUNT' ? String(count) : values.slice(0, count).join(','));
    // AS folds an argument to upper case. That shows only in a string, so elsewhere labels keep their spelling.
    const fold = (code: string): string => code.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
    return isInString ? outsideStrings(values[at] ?? '', fold) : (values[at] ?? '');
  }
}
