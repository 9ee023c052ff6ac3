/** Writes the text of a game test that repeats a play. Users' text appears only inside string literals. */
import type { PlayOutcome } from './play-outcome.ts';

/** `game.press` holds its buttons for this many frames, and lets them go for as many. */
const PRESS_FRAMES = 3;
/** Buttons that need more statements than this are easier to read past in an input file. */
const MAX_BUTTON_STATEMENTS = 24;

export interface ScriptNames {
  test: string;
  /** This is the game's file, in the script's folder. */
  game: string;
  /** Without an input file, the buttons are written into the script. */
  inputFile?: string;
  snapshot: string;
}

/** Control, format and line-separator characters are escaped, so that the literal reads in an editor as it runs. */
function literal(text: string): string {
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (each) => `\\u{${each.codePointAt(0)!.toString(16)}}`);
  return `'${escaped}'`;
}

/** `toBe` tells a negative zero from zero, and `String` does not. */
function numberLiteral(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Turns the canonical text of an input file into statements. */
function buttonStatements(input: string): string[] {
  const runs = [...input.matchAll(/^(\d+) ?(.*)$/gm)].map(([, frames, buttons]) => ({
    frames: Number(frames),
    buttons,
  }));
  const statements: string[] = [];
  for (const [index, { frames, buttons }] of runs.entries()) {
    const next = runs.at(index + 1);
    if (buttons === '') {
      if (frames > 0) statements.push(`game.frames(${frames});`);
    } else if (frames === PRESS_FRAMES && next?.buttons === '' && next.frames >= PRESS_FRAMES) {
      statements.push(`game.press(${literal(buttons)});`);
      next.frames -= PRESS_FRAMES;
    } else statements.push(`game.hold(${literal(buttons)}, ${frames});`);
  }
  return statements;
}

export function needsInputFile(input: string): boolean {
  return buttonStatements(input).length > MAX_BUTTON_STATEMENTS;
}

export function testScript(names: ScriptNames, { region, input, readings, screen }: PlayOutcome): string {
  const buttons = names.inputFile
    ? [`game.play(${literal(`./${names.inputFile}`)});`]
    : buttonStatements(input);
  const assertions = readings.map(
    ({ method, argument, value }) =>
      `expect(game.${method}(${literal(argument)})).toBe(${numberLiteral(value)});`,
  );
  if (screen) assertions.push(`expect(game.screen()).toMatchSnapshot(${literal(names.snapshot)});`);
  const indented = (statement: string): string => `  ${statement}`;
  return [
    "import { expect, it, load } from 'zester';",
    '',
    // The region is always written, so that neither --region nor the window's choice can change what the buttons do.
    `const game = load(${literal(`./${names.game}`)}, { region: ${literal(region)} });`,
    '',
    `it(${literal(names.test)}, () => {`,
    ...buttons.map(indented),
    ...(assertions.length > 0 ? ['', ...assertions.map(indented)] : []),
    '});',
    '',
  ].join('\n');
}
