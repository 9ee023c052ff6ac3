/** These describe what a game test's script did as steps of a trace, so that "Who wrote this?" can see through them. */
import type { Execution, Moment } from '../../../shared/debug.ts';
import type { SourceLocation } from '../../../shared/diagnostics.ts';
import { hex } from '../../../shared/format.ts';
import type { RegisterByte } from '../../emulator/data-flow.ts';
import { flagNamed } from '../../emulator/flag-names.ts';
import type { Machine } from '../../emulator/machine.ts';
import type { Site } from '../../program/program.ts';
import type { StepEvent } from '../../runner/driving/game-harness.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { routineName } from '../places.ts';
import { registerBytes } from '../registers.ts';

type Place = RegisterByte | Site;

export interface ScriptAction {
  moment: Moment;
  /** This is how the action is shown, if it gives anything a value. */
  execution?: Execution;
  writes(place: Place, mask: number): boolean;
  /** Returns the earlier moment whose value the action gave back to a place, though not to all. */
  restores(place: Place): Moment | undefined;
  /** If the action gave every place back its value, this is that moment. Power-on is -1. */
  backTo?: Moment;
  /** So many of the writes at `backTo` were made after the checkpoint that ended there, and are undone too. */
  laterWrites?: number;
  /** The action is a write to RAM, which takes no time, and so comes before the step that begins at its moment. */
  isWrite?: true;
}

const NOTHING = { writes: () => false, restores: () => undefined };

function executionOf(moment: Moment, text: string, address: number, location?: SourceLocation): Execution {
  return { moment, text, address, ...(location && { location }), isScript: true };
}

function setsRegister({ cpuSpec }: Machine, names: string[], place: RegisterByte, mask: number): boolean {
  return names.some((name) => {
    const flag = flagNamed(cpuSpec, name);
    if (!flag) return registerBytes(cpuSpec, name).includes(place);
    return (
      registerBytes(cpuSpec, flag.register)[flag.bit >> 3] === place && ((mask >> (flag.bit & 7)) & 1) === 1
    );
  });
}

/** Returns a test for the sites of so many bytes of RAM, whichever mirror they are reached through. */
function rangeOf(machine: Machine, address: number, size: number): (place: Place) => boolean {
  const first = machine.siteOf(address);
  return (place) => typeof place === 'number' && place >= first && place < first + size;
}

/** Describes the script's step that began at `moment`. The machine must be just after it. */
export function actionOfStep(replay: Replay, event: StepEvent, moment: Moment, site: Site): ScriptAction {
  const { machine } = replay.harness;
  if (event.kind === 'call' || event.kind === 'stub') {
    const isCall = event.kind === 'call';
    const names = [...Object.keys(event.registers), 'sp', 'pc'];
    const slots = isCall ? 1 + (event.stack?.length ?? 0) : 0;
    const isPushed = rangeOf(machine, machine.sp, slots * machine.cpuSpec.returnAddressSize);
    const text = `game.${event.kind}('${routineName(replay, isCall ? event.site : site)}')`;
    return {
      ...NOTHING,
      moment,
      execution: executionOf(isCall ? machine.cycles : moment, text, machine.pc, event.location),
      writes: (place, mask) =>
        typeof place === 'number' ? isPushed(place) : setsRegister(machine, names, place, mask),
    };
  }
  if (event.kind === 'return') {
    const isStack = rangeOf(machine, event.stackLow, machine.sp - event.stackLow);
    const restores = (place: Place): Moment | undefined =>
      typeof place !== 'number' || isStack(place) ? event.backTo : undefined;
    return { ...NOTHING, moment, restores };
  }
  const backTo = event.kind === 'powerOn' ? -1 : event.backTo;
  return {
    ...NOTHING,
    moment,
    backTo,
    laterWrites: event.kind === 'rewind' ? writesAfterMark(replay, event.id) : 0,
  };
}

function writesAfterMark({ script }: Replay, id: number): number {
  const events = script!.harness.script;
  const mark = events.findIndex((event) => event.kind === 'mark' && event.id === id);
  let count = 0;
  for (let at = mark; events[at]?.cycle === events[mark].cycle; at++)
    if (events[at].kind === 'write') count++;
  return count;
}

/** Returns the script's steps that put the whole state back, with the moments that they end at and go back to. */
export function undoingJumps({ script }: Replay): { to: Moment; backTo: Moment }[] {
  return (script?.harness.script ?? []).flatMap((event) => {
    if (event.kind === 'powerOn') return [{ to: event.to, backTo: -1 }];
    return event.kind === 'undo' || event.kind === 'rewind' ? [event] : [];
  });
}

/** Returns the script's writes to RAM by their moments. Those of one moment are in the order in which they were made. */
export function scriptWrites({ script, labels, harness: { machine } }: Replay): Map<Moment, ScriptAction[]> {
  const writes = (script?.harness.script ?? []).flatMap((event): ScriptAction[] => {
    if (event.kind !== 'write') return [];
    const { cycle, address, bytes, location } = event;
    const name = labels.at(machine.siteOf(address))?.name;
    const text = `game.write(${name ? `'${name}'` : hex(address, machine.cpuSpec.addressBits)})`;
    const execution = executionOf(cycle, text, address, location);
    return [
      {
        ...NOTHING,
        moment: cycle,
        execution,
        isWrite: true,
        writes: rangeOf(machine, address, bytes.length),
      },
    ];
  });
  return Map.groupBy(writes, ({ moment }) => moment);
}
