import type { LineChoice } from '../../../shared/api/debug.ts';
import type { Moment, MomentState, WatchValue } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { beamAt } from '../../../shared/systems.ts';
import { compileOperand } from '../expression.ts';
import { executionAt } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import { readRegisters } from '../registers.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { currentLineOf } from '../stepping/current-line.ts';
import { valueAt } from './c-values.ts';
import { callStackOf } from './call-stack.ts';

function evaluateWatch(replay: Replay, text: string): WatchValue {
  try {
    const { evaluate, variable } = compileOperand(replay, text);
    const value = evaluate();
    return variable?.type.size ? { value, variable: valueAt(replay, variable.type, value) } : { value };
  } catch (error) {
    if (error instanceof UserError) return { error: error.message };
    throw error;
  }
}

export function stateAt(
  playhead: Playhead,
  wanted: Moment,
  watches: string[] = [],
  choice: LineChoice = {},
): MomentState {
  const instruction = executionAt(playhead, wanted);
  const { machine, replay, moment, site } = playhead;
  const { sources } = replay.owners;
  const { frame, line } = beamAt(moment, machine.timing);
  const sourceFrame = sources.frameAt(site);
  const source = {
    instruction,
    innermostLocation: sources.locationOf(sourceFrame),
    macroStack: sources.macroStack(sourceFrame),
  };
  const registers = readRegisters(machine);
  const flags = machine.cpuSpec.flags.map(({ name, register, bit }) => [
    name,
    ((registers[register] >> bit) & 1) === 1,
  ]);
  return {
    moment,
    frame,
    scanline: line,
    ...source,
    currentLine: currentLineOf(source, choice),
    registers,
    flags: Object.fromEntries(flags),
    interruptsEnabled: machine.interruptsEnabled,
    halted: machine.halted,
    callStack: callStackOf(playhead),
    watches: watches.map((text) => evaluateWatch(replay, text)),
  };
}
