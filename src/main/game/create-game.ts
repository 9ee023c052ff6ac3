import type { Game } from './api.ts';
import { checkButtons, checkInputFile } from './arguments.ts';
import { call } from './call.ts';
import { createCheckpoint } from './checkpoints.ts';
import type { LiveGame } from './live-game.ts';
import { readBytes, readNumber, readValue, write } from './memory.ts';
import { mistake, shown } from './mistake.ts';
import { checkFrames, NO_BUTTONS, playSteps, runUntil } from './play.ts';
import { stub } from './stubs.ts';
import { interruptEverywhere } from './sweeps/interrupt-everywhere.ts';
import { sweep } from './sweeps/sweep.ts';

/** `press` holds its buttons for this many frames, and lets them go for as many. */
const PRESS_FRAMES = 3;

/** Returns the object that a script drives. */
export function createGame(live: LiveGame): Game {
  const { system } = live.program;
  return {
    frames(count) {
      live.allow('frames');
      return playSteps(live, `frames ${checkFrames(count)}`, [{ frames: count, held: NO_BUTTONS }]);
    },
    hold(buttons, frames) {
      live.allow('hold');
      const step = { held: checkButtons(buttons, system), frames: checkFrames(frames) };
      return playSteps(live, `hold ${[buttons].flat().join('+')} ${frames}`, [step]);
    },
    press(buttons) {
      live.allow('press');
      const steps = [checkButtons(buttons, system), NO_BUTTONS].map((held) => ({
        frames: PRESS_FRAMES,
        held,
      }));
      return playSteps(live, `press ${[buttons].flat().join('+')}`, steps);
    },
    play(inputFile) {
      live.allow('play');
      if (typeof inputFile !== 'string')
        throw mistake(`game.play takes the path of an input file, and was given ${shown(inputFile)}.`);
      return playSteps(
        live,
        `play ${inputFile}`,
        checkInputFile(inputFile, live.host.readInputFile(inputFile), system),
      );
    },
    runUntil: (where, options) => runUntil(live, where, options),
    checkpoint: (name, setUp) => createCheckpoint(live, name, setUp),
    byte: (where) => readNumber(live, 'byte', where),
    word: (where) => readNumber(live, 'word', where),
    long: (where) => readNumber(live, 'long', where),
    bytes: (where, count) => readBytes(live, where, count),
    value: (expression) => readValue(live, expression),
    write: (where, byteOrBytes) => write(live, where, byteOrBytes),
    call: (routine, input) => call(live, routine, input),
    stub: (routine, answer) => stub(live, routine, answer),
    sweep: (routine, values, check) => sweep(live, routine, values, check),
    interruptEverywhere: (routine, input, check) => interruptEverywhere(live, routine, input, check),
    screen() {
      live.allow('screen', 'check', 'answer');
      return live.step(
        'read',
        () => 'screen',
        () => live.machine.renderScreen(),
      );
    },
  };
}
