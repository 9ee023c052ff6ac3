import { SourceError } from './errors.ts';

export const END = '';

/** A cursor is a position in one statement. Every method but `current` skips blanks first. Patterns must be sticky. */
export class Cursor {
  readonly text: string;
  position: number;

  constructor(text: string, position = 0) {
    this.text = text;
    this.position = position;
  }

  /** Returns the character at the position, without skipping blanks. */
  current(): string {
    return this.position < this.text.length ? this.text[this.position] : END;
  }

  peek(): string {
    const { text } = this;
    let { position } = this;
    while (position < text.length && text.charCodeAt(position) <= 0x20) position++;
    this.position = position;
    return position < text.length ? text[position] : END;
  }

  atEnd(): boolean {
    return this.peek() === END;
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  expect(character: string): void {
    if (!this.accept(character)) throw this.unexpected(`"${character}"`);
  }

  sees(pattern: RegExp): boolean {
    this.peek();
    pattern.lastIndex = this.position;
    return pattern.test(this.text);
  }

  /** Consumes and returns the text that the pattern matches here, or returns null. */
  take(pattern: RegExp): string | null {
    if (!this.sees(pattern)) return null;
    return this.text.slice(this.position, (this.position = pattern.lastIndex));
  }

  rest(): string {
    this.peek();
    return this.text.slice(this.position);
  }

  unexpected(wanted: string): SourceError {
    const rest = this.rest();
    const found = rest.length > 40 ? `${rest.slice(0, 40)}...` : rest;
    return new SourceError(`Expected ${wanted}, but ${rest ? `found "${found}"` : 'the line ends'}.`);
  }
}
