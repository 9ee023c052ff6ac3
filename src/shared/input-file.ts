/**
 * An input file is text that says which buttons are held through a run. Each line is a number of frames, then the
 * buttons that are held for them, joined by `+`. Blanks, letter case and `#` comments do not count.
 */
import { closest, distance } from 'fastest-levenshtein';
import { UserError } from './diagnostics.ts';
import { grouped } from './format.ts';
import { MAX_FRAMES } from './profile.ts';
import type { ButtonsEvent } from './recording.ts';
import { cyclesPerFrame, type SystemId, type VideoTiming } from './systems.ts';

const DIRECTIONS = ['up', 'down', 'left', 'right'];

/** The buttons of each console, in the order in which an input file is written. */
export const BUTTONS: Record<SystemId, readonly string[]> = {
  sms: [...DIRECTIONS, 'button1', 'button2', 'pause', 'reset'],
  gg: [...DIRECTIONS, 'button1', 'button2', 'start'],
  neogeo: [...DIRECTIONS, 'a', 'b', 'c', 'd', 'start', 'select'],
};

/** These other names are read too, so that one file can drive a game on several consoles. */
const ALIASES: Record<SystemId, ReadonlyMap<string, string>> = {
  sms: new Map([['start', 'pause']]),
  gg: new Map([['pause', 'start']]),
  neogeo: new Map(['a', 'b', 'c', 'd'].map((button, index) => [`button${index + 1}`, button])),
};

/** A button's name starts with one of these, by player. The first player's may also start with `p1.`. */
const PLAYER_PREFIXES = ['', 'p2.'];
/** A word that needs more edits than this to become a button is not taken for a misspelling of it. */
const MAX_TYPING_MISTAKES = 2;

/** One line of an input file. */
export interface InputStep {
  frames: number;
  /** The first player's buttons, then the second's. */
  held: string[][];
}

/** What is wrong with one line. `parseInput` adds where it is. */
class BadLine extends Error {}

function adviceFor(word: string, system: SystemId): string {
  const buttons = BUTTONS[system];
  const words = word.split(/[\s,]+/);
  const isKnown = (name: string): boolean => buttons.includes(name) || ALIASES[system].has(name);
  if (words.length > 1 && words.every((name) => isKnown(name.replace(/^p[12]\./, ''))))
    return `Did you mean "${words.join('+')}"?`;
  if (/^p\d+\./.test(word) && !/^p[12]\./.test(word)) return 'The players are "p1." and "p2.".';
  const names = PLAYER_PREFIXES.flatMap((prefix) => buttons.map((button) => prefix + button));
  const bare = word.replace(/^p1\./, '');
  const nearest = isKnown(`button${bare}`) ? `button${bare}` : closest(bare, names);
  const isNear =
    nearest === `button${bare}` || distance(bare, nearest) <= Math.min(MAX_TYPING_MISTAKES, bare.length - 1);
  return `${isNear ? `Did you mean "${nearest}"? ` : ''}The buttons are ${buttons.join(', ')}.`;
}

function parseButtons(text: string, system: SystemId): string[][] {
  const held = PLAYER_PREFIXES.map(() => new Set<string>());
  for (const word of text === '' ? [] : text.split('+').map((part) => part.trim())) {
    if (word === '') throw new BadLine('A "+" needs a button on each side, as in "right+button1".');
    const [, player = '1', name] = /^(?:p([12])\.)?(.*)$/.exec(word.replace(/\s/g, ''))!;
    const button = ALIASES[system].get(name) ?? name;
    if (!BUTTONS[system].includes(button))
      throw new BadLine(`There is no button "${word}". ${adviceFor(word, system)}`);
    held[Number(player) - 1].add(button);
  }
  return held.map((buttons) => BUTTONS[system].filter((button) => buttons.has(button)));
}

function parseLine(line: string, system: SystemId): InputStep {
  const parts = /^(\d+)(?![\d.,])\s*(.*)$/s.exec(line);
  if (!parts) throw new BadLine('A line starts with a whole number of frames, as in "20 right+button1".');
  const frames = Number(parts[1]);
  if (frames === 0) throw new BadLine('A line lasts for 1 frame or more. Put "#" before it to leave it out.');
  return { frames, held: parseButtons(parts[2], system) };
}

/** Reads an input file's text. A mistake is a `UserError` with its line in `file`. */
export function parseInput(text: string, system: SystemId, file = 'input'): InputStep[] {
  const steps: InputStep[] = [];
  let length = 0;
  text.split(/\r\n?|\n/).forEach((sourceLine, index) => {
    const line = sourceLine.split('#')[0].trim().toLowerCase();
    if (line === '') return;
    try {
      const step = parseLine(line, system);
      length += step.frames;
      if (length > MAX_FRAMES)
        throw new BadLine(`This line goes past ${grouped(MAX_FRAMES)} frames, which is the longest run.`);
      steps.push(step);
    } catch (error) {
      if (!(error instanceof BadLine)) throw error;
      const location = { file, line: index + 1 };
      throw new UserError(`${file} is not a valid input file.`, [
        { severity: 'error', message: error.message, location, sourceLine },
      ]);
    }
  });
  return steps;
}

/** Writes the canonical text of some steps: two inputs that hold the same buttons in every frame have the same. */
export function formatInput(steps: readonly InputStep[], system: SystemId): string {
  const lines: { frames: number; buttons: string }[] = [];
  for (const { frames, held } of steps) {
    if (frames === 0) continue;
    const names = held.flatMap((buttons, player) => buttons.map((name) => PLAYER_PREFIXES[player] + name));
    const buttons = parseButtons(names.join('+'), system)
      .flatMap((sorted, player) => sorted.map((name) => PLAYER_PREFIXES[player] + name))
      .join('+');
    const last = lines.at(-1);
    if (last?.buttons === buttons) last.frames += frames;
    else lines.push({ frames, buttons });
  }
  return lines.map(({ frames, buttons }) => `${`${frames} ${buttons}`.trimEnd()}\n`).join('');
}

/** Returns the length of an input in frames. */
export function inputLength(steps: readonly InputStep[]): number {
  return steps.reduce((length, { frames }) => length + frames, 0);
}

/** Returns an event for each change of a player's buttons, at the start of line 0. All are let go after the last step. */
export function inputEvents(steps: readonly InputStep[], timing: VideoTiming): ButtonsEvent[] {
  const events: ButtonsEvent[] = [];
  const current = PLAYER_PREFIXES.map(() => '');
  let cycle = 0;
  for (const { frames, held } of [...steps, { frames: 0, held: [] }]) {
    for (const player of current.keys()) {
      const buttons = held[player] ?? [];
      if (buttons.join() === current[player]) continue;
      current[player] = buttons.join();
      events.push({ kind: 'buttons', cycle, player, buttons });
    }
    cycle += frames * cyclesPerFrame(timing);
  }
  return events;
}
