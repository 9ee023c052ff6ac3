/**
 * The SDSC debug console: two ports that no hardware answers, through which a program prints to its emulator. The
 * specification has a coloured screen with a cursor. Here it is a stream of lines, so colours are left out, and clearing
 * the screen or moving the cursor starts a new line.
 */
import type { ConsoleListener } from '../../machine.ts';
import { expandSpecifier, isUnfinishedSpecifier, type ConsoleSources } from './specifiers.ts';

export const CONSOLE_CONTROL = 0xfc;
const CONSOLE_DATA = 0xfd;

const Command = { clear: 2, setAttribute: 3, moveCursor: 4 } as const;
const UNPRINTABLE = /[^\t -~]/g;

function escaped(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
}

export class DebugConsole {
  listener: ConsoleListener | null = null;

  private readonly sources: ConsoleSources;
  /** This many of the next bytes at the control port belong to the last command. */
  private argumentsLeft = 0;
  /** This is the start of a format specifier whose other bytes are still to come. */
  private specifier = '';
  private isLineEmpty = true;
  /** A carriage return has ended the line, so a line feed that follows it must not end another. */
  private followsReturn = false;

  constructor(sources: ConsoleSources) {
    this.sources = sources;
  }

  write(port: number, value: number): void {
    if (this.listener === null) return;
    if (port === CONSOLE_DATA) this.writeData(String.fromCharCode(value));
    else if (port === CONSOLE_CONTROL) this.writeControl(value);
  }

  /** Forgets a command or a specifier that is half written. The console is not part of a snapshot. */
  reset(): void {
    this.argumentsLeft = 0;
    this.specifier = '';
  }

  private writeControl(value: number): void {
    if (this.argumentsLeft > 0) {
      this.argumentsLeft--;
      return;
    }
    this.argumentsLeft = value === Command.moveCursor ? 2 : value === Command.setAttribute ? 1 : 0;
    if ((value === Command.clear || value === Command.moveCursor) && !this.isLineEmpty) this.print('\n');
  }

  private writeData(character: string): void {
    const started = this.specifier;
    const text = started + character;
    this.specifier = isUnfinishedSpecifier(text) ? text : '';
    if (this.specifier) return;
    if (!started) return this.print(character);
    const expanded = expandSpecifier(text, this.sources);
    // What only looked like a specifier, as in "50% done", is printed as it came.
    for (const each of expanded ?? started) this.print(each);
    if (expanded === null) this.writeData(character);
  }

  private print(character: string): void {
    const isBreak = character === '\n' || character === '\r';
    const isRedundant = character === '\r' ? this.isLineEmpty : character === '\n' && this.followsReturn;
    this.followsReturn = character === '\r' && !this.isLineEmpty;
    this.isLineEmpty = isBreak;
    if (!isRedundant) this.listener?.(isBreak ? '\n' : character.replace(UNPRINTABLE, escaped));
  }
}
