import { readFileSync } from 'node:fs';
import { createGameDriver } from '../../src/main/game/create-driver.ts';
import { GameFailure } from '../../src/main/game/driver.ts';
import { gameRunOf } from '../../src/main/game/game-run.ts';

class Mismatch extends Error {
  sides;

  constructor(sides) {
    super('The values differ');
    this.sides = sides;
  }
}

/** A script's `expect(actual).toEqual(expected)`, for numbers and lists of them. */
export function same(actual, expected): void {
  if (String(actual) === String(expected)) return;
  throw new Mismatch(Array.isArray(actual) ? { lists: { actual, expected } } : { actual, expected });
}

export const SCRIPT_LINE = { file: 'game.test.ts', line: 7 };

const HOST = {
  currentLine: () => SCRIPT_LINE,
  readInputFile: (path) => readFileSync(path, 'utf8'),
  failureOf(thrown) {
    if (thrown instanceof GameFailure) return thrown.failure;
    if (thrown instanceof Mismatch) return { kind: 'assertion', message: thrown.message, ...thrown.sides };
    return { kind: 'error', message: String(thrown) };
  },
  progressed() {},
};

/** Drives a game with no script layer: `test` runs one test, and `run` sums those so far. */
export function drive(program, settings = {}, options = {}) {
  const runSettings = { region: 'ntsc', ...settings } as const;
  const driver = createGameDriver(program, runSettings, HOST, options);
  const tests = [];
  function test(body, limits = {}) {
    let failure;
    driver.beginTest(limits);
    try {
      body(driver.game);
    } catch (thrown) {
      failure = HOST.failureOf(thrown);
    }
    const { result, recording, totalCycles } = driver.endTest(failure);
    const index =
      tests.push({ result: { describe: '', name: `test ${tests.length}`, ...result }, recording }) - 1;
    return { ...result, index, recording, totalCycles };
  }
  // The recording goes through JSON, as it does on its way into the history.
  const run = () => JSON.parse(JSON.stringify(gameRunOf(program, runSettings, [driver], tests)));
  return { game: driver.game, test, run };
}
