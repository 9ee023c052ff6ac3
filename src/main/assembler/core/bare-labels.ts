/**
 * Both dialects take an unknown word without a colon for a label. In a test suite that would turn a mistyped
 * assertion into a line that checks nothing, so there such labels are errors.
 */
import { SourceError } from './errors.ts';
import { closest, didYouMeanMacro } from './suggest.ts';

/** These names belong to the test library. The optional dot catches a macro that is written like a directive. */
const LIBRARY_NAME = /^\.?(expect|zest)\./i;

/** A bare label is one that was written without a colon. */
export interface BareLabel {
  text: string;
  frame: number;
  /** This is true if nothing but a comment follows it on its line. */
  isAlone: boolean;
}

/** Returns whether a build's macros include those of the test library, ours or Zest's. */
export function isSuite(macroNames: string[]): boolean {
  return macroNames.includes('it') && macroNames.some((name) => name.startsWith('zest.'));
}

/** Checks the labels without a colon that one build defines. */
export class BareLabelCheck<Label extends BareLabel = BareLabel> {
  private readonly labels: Label[] = [];
  private readonly macroNames: string[];
  private readonly explainUncalled: (macro: string) => string;

  /**
   * `macroNames` grows as the build defines macros. `explainUncalled` says why a word that is exactly a macro's name
   * did not call it, which depends on the dialect.
   */
  constructor(macroNames: string[], explainUncalled: (macro: string) => string) {
    this.macroNames = macroNames;
    this.explainUncalled = explainUncalled;
  }

  /** Throws at once where the label is already known to be wrong, so that the rest of its line adds no errors. */
  add(label: Label): void {
    const isLibraryName = LIBRARY_NAME.test(label.text);
    if (isLibraryName && isSuite(this.macroNames)) throw this.errorFor(label);
    if (isLibraryName || label.isAlone) this.labels.push(label);
  }

  /**
   * Yields the errors that show only once all source is read, since the library or a macro may come after the label.
   * Outside the library's own names, a label that the program refers to was evidently meant as one.
   */
  *remainingErrors(isReferenced: (label: Label) => boolean): Iterable<SourceError> {
    if (this.labels.length === 0 || !isSuite(this.macroNames)) return;
    const foldedNames = new Set(this.macroNames.map((name) => name.toLowerCase()));
    const libraryNames = this.macroNames.filter((name) => LIBRARY_NAME.test(name));
    const resemblesMacro = (text: string): boolean =>
      foldedNames.has(text.toLowerCase()) ||
      (text.includes('.') && closest(text, libraryNames) !== undefined);
    for (const label of this.labels) {
      if (LIBRARY_NAME.test(label.text) || (!isReferenced(label) && resemblesMacro(label.text)))
        yield this.errorFor(label);
    }
  }

  private errorFor({ text, frame }: BareLabel): SourceError {
    const problem = this.macroNames.includes(text)
      ? this.explainUncalled(text)
      : `Unknown macro "${text}".${didYouMeanMacro(text, this.macroNames)}`;
    return new SourceError(`${problem} If a label is meant, write "${text}:".`, frame);
  }
}

/** `expect.a.toBe = 5` would define a name and check nothing. `isMacro` tells whether a macro has that name. */
export function refuseAssignedAssertion(name: string, isMacro: boolean): void {
  if (isMacro && LIBRARY_NAME.test(name))
    throw new SourceError(
      `"${name}" is a macro, so it cannot be given a value. Indent it, and leave out the "=".`,
    );
}
