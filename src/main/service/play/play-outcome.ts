/** Replays some buttons, and reads what a test of them can check. */
import type { TestDraft } from '../../../shared/api/play.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { stepsBefore } from '../../../shared/input-edits.ts';
import { formatInput, parseInput } from '../../../shared/input-file.ts';
import type { Region } from '../../../shared/systems.ts';
import { compileExpression, compileOperand } from '../../debug/expression.ts';
import type { Program } from '../../program/program.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { encodeSnapshot } from '../../runner/requests/snapshots.ts';
import { LiveMachine } from './live-machine.ts';

export interface OutcomeRequest {
  program: Program;
  region: Region;
  input: string;
  frame: number;
  watches: string[];
  checksScreen: boolean;
}

/** A game test gets `value` from `game[method](argument)`. */
export interface Reading {
  method: 'byte' | 'word' | 'long' | 'value';
  argument: string;
  value: number;
}

export interface PlayOutcome {
  region: Region;
  /** This is the canonical text of the buttons that were played. */
  input: string;
  readings: Reading[];
  unreadable: TestDraft['unreadable'];
  /** This is a PNG file. */
  screen?: Uint8Array;
}

const VARIABLE_READ = /^(byte|word|long)?\[\s*([\w.@]+)\s*\]$/;

/** A watch on a variable becomes `game.word('score')`, which is how a person would write it. */
function readingOf(replay: Replay, expression: string): Reading {
  const value = compileExpression(replay, expression)();
  const [, width, name] = VARIABLE_READ.exec(expression) ?? [];
  // A C variable is read by its own type, and a watch on its bare name shows that and not its address.
  const { variable } = compileOperand(replay, name ?? expression);
  if (variable && !width) {
    const argument = name === undefined ? `[${expression}]` : expression;
    return { method: 'value', argument, value: compileExpression(replay, argument)() };
  }
  const method = width ?? 'byte';
  const { start, size } = replay.harness.machine.workRam;
  const address = name === undefined ? -1 : compileExpression(replay, name)();
  return address >= start && address < start + size
    ? { method: method as Reading['method'], argument: name, value }
    : { method: 'value', argument: expression, value };
}

/** The machine that is being played lends its snapshots, and is left as it is. */
export function outcomeOfPlay(request: OutcomeRequest, playing?: LiveMachine): PlayOutcome {
  const { program, region, frame } = request;
  const steps = parseInput(request.input, program.system);
  const played = new LiveMachine(program, region, steps, playing);
  played.seek(frame);

  const input = formatInput(stepsBefore(steps, frame), program.system);
  const outcome: PlayOutcome = { region, input, readings: [], unreadable: [] };
  for (const expression of request.watches) {
    try {
      outcome.readings.push(readingOf(played.replay, expression));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      outcome.unreadable.push({ expression, error: error.message });
    }
  }
  if (request.checksScreen) outcome.screen = encodeSnapshot(played.machine.renderScreen());
  return outcome;
}
