import { SourceError } from '../../core/errors.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import { currentExpansion } from '../state/macros.ts';
import { currentFileName } from '../state/predefined.ts';
import type { Unit } from '../state/unit.ts';
import { requireInteger } from './constant-folding.ts';
import { macroArgument } from './macro-arguments.ts';
import { Name } from './names.ts';
import { valueText, type Expression } from './values.ts';

/** A splice is a part of a name or a string that changes from one use to the next. */
type Splice = (unit: Unit) => string | number;

/** A template is text with macro arguments and `{…}` substitutions in it. */
export class Template {
  /** Holds the text before, between and after the splices, so there is one more literal than there are splices. */
  private readonly literals = [''];
  private readonly splices: Splice[] = [];
  private isPerCall = false;
  /** Holds what the splices gave last time. They often give the same again, and then no string is built or looked up. */
  private readonly lastPieces: (string | number)[] = [];
  private lastName: Name | null = null;

  /** Returns the text, if nothing is spliced into it. */
  get constant(): string | null {
    return this.splices.length === 0 ? this.literals[0] : null;
  }

  addText(text: string): void {
    this.literals[this.literals.length - 1] += text;
  }

  addSplice(splice: Splice): void {
    this.isPerCall ||= splice === callNumber;
    this.splices.push(splice);
    this.literals.push('');
    this.lastPieces.push('');
  }

  /** Removes the end of the text if the pattern matches it, and returns what was removed. */
  dropSuffix(pattern: RegExp): string | undefined {
    const last = this.literals.length - 1;
    const match = pattern.exec(this.literals[last]);
    if (!match || (last === 0 && match.index === 0)) return undefined;
    this.literals[last] = this.literals[last].slice(0, match.index);
    return match[0];
  }

  text(unit: Unit): string {
    const { literals, splices } = this;
    let text = literals[0];
    for (let index = 0; index < splices.length; index++) text += splices[index](unit) + literals[index + 1];
    if (text.length > LIMITS.stringLength)
      throw limitError('This string is too long.', LIMITS.stringLength, 'bytes');
    return text;
  }

  name(unit: Unit): Name {
    const { literals, splices, lastPieces } = this;
    for (let index = 0; index < splices.length; index++) {
      const piece = splices[index](unit);
      if (piece === lastPieces[index]) continue;
      lastPieces[index] = piece;
      this.lastName = null;
    }
    if (this.lastName !== null) return this.lastName;
    let text = literals[0];
    for (let index = 0; index < splices.length; index++) text += lastPieces[index] + literals[index + 1];
    const name = unit.names.get(text);
    if (this.isPerCall) name.isTemporary = true;
    return (this.lastName = name);
  }
}

/** Evaluates `\@`. WLA DX reads the macro's counter, so after a recursive call it is that call's number. */
export const callNumber = (unit: Unit): number => currentExpansion(unit, '\\@').macro.calls - 1;

const macroName: Splice = (unit) => currentExpansion(unit, '\\.').macro.name;

/** `escape` is what follows the backslash: `@`, `.`, `!` or the number of an argument. */
export function macroSplice(escape: string): Splice {
  if (escape === '@') return callNumber;
  if (escape === '.') return macroName;
  if (escape === '!') return currentFileName;
  const position = Number(escape);
  return (unit) => valueText(macroArgument(unit, position));
}

/** In a string outside macros, the same escapes are plain text. */
export function quotedMacroSplice(escape: string): Splice {
  const splice = macroSplice(escape);
  return (unit) => (unit.expansion === null ? `\\${escape}` : splice(unit));
}

/** `?1` is the value of the definition that was passed by name. Anywhere else it is plain text. */
export function definitionSplice(escape: string): Splice {
  return ({ expansion }) => {
    const name = expansion?.values[Number(escape.slice(1)) - 1 + expansion.shifted];
    return name instanceof Name && name.value !== undefined ? valueText(name.value) : escape;
  };
}

/** Compiles `{value}` or, with a format such as `%.4x`, `{%.4x{value}}`. */
export function substitution(expression: Expression, format: string | null): Splice {
  if (format === null) {
    return (unit) => {
      const value = expression(unit);
      return typeof value === 'string' ? value : requireInteger(unit, value);
    };
  }
  const digits = Number(format.replace(/\D/g, ''));
  if (digits > 32) throw new SourceError('A substitution has at most 32 digits.');
  const letter = format.at(-1);
  return (unit) => {
    const value = requireInteger(unit, expression(unit));
    if (letter === 'd' || letter === 'i')
      return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(digits, '0');
    const text = (value >>> 0).toString(16).padStart(digits, '0');
    return letter === 'X' ? text.toUpperCase() : text;
  };
}
