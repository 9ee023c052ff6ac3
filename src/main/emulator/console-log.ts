import { counted } from '../../shared/format.ts';
import type { Machine } from './machine.ts';

/** One call of `take` returns at most this many characters, so that a test which prints without end hides no other. */
export const MAX_TAKEN_CHARACTERS = 16_384;
/** All calls together return at most this many, since the text is kept with a run's results. */
export const MAX_LOGGED_CHARACTERS = 262_144;

/** Collects a bounded amount of the text that a program prints on a machine's debug console. */
export class ConsoleLog {
  private text = '';
  private leftOut = 0;
  private taken = 0;

  constructor(machine: Machine) {
    machine.listenToConsole?.((text) => {
      const limit = Math.min(MAX_TAKEN_CHARACTERS, MAX_LOGGED_CHARACTERS - this.taken);
      if (this.leftOut === 0 && this.text.length + text.length <= limit) this.text += text;
      else this.leftOut += text.length;
    });
  }

  /** Returns the text since the last call, ready to be spread into a result. Its last line says what was left out. */
  take(): { consoleText?: string } {
    const { text, leftOut } = this;
    this.taken += text.length;
    this.text = '';
    this.leftOut = 0;
    if (leftOut === 0) return text ? { consoleText: text } : {};
    const lineBreak = text === '' || text.endsWith('\n') ? '' : '\n';
    return { consoleText: `${text}${lineBreak}… ${counted(leftOut, 'more character')} left out\n` };
  }
}
