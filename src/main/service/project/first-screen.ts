import type { Picture } from '../../../shared/graphics.ts';
import { createGameDriver } from '../../game/create-driver.ts';
import { GameFailure, type ScriptHost } from '../../game/driver.ts';
import type { Program } from '../../program/program.ts';

const NO_SCRIPT: ScriptHost = {
  currentLine: () => undefined,
  readInputFile: () => '',
  failureOf: (thrown) => ({ kind: 'error', message: String(thrown) }),
  progressed() {},
};

/** Returns what a game test would see after these frames from power-on, or else why the game does not get that far. */
export function firstScreen(program: Program, frames: number): { picture: Picture } | { crash: string } {
  const driver = createGameDriver(program, { region: 'ntsc' }, NO_SCRIPT, { isVerdictOnly: true });
  driver.beginTest();
  try {
    driver.game.frames(frames);
    return { picture: driver.game.screen() as Picture };
  } catch (error) {
    if (error instanceof GameFailure) return { crash: error.message };
    throw error;
  }
}
