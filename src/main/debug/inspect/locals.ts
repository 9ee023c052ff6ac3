/** Reads the variables of the C function that is running. */
import type { Local, Locals } from '../../../shared/locals.ts';
import type { LocalVariable } from '../../program/c-types.ts';
import { functionAt } from '../../program/function-index.ts';
import type { CompiledFunction } from '../../program/program.ts';
import type { Playhead } from '../playhead.ts';
import { registerNames } from '../registers.ts';
import { valueAt, valueOfBytes } from './c-values.ts';

type Reading = { value: string; address?: number } | { unavailable: string };

const NO_PLACE = 'The compiler optimised it away, or gives it no simple place.';

function inRegisters({ replay, machine }: Playhead, { type }: LocalVariable, names: string[]): Reading {
  const { cpuSpec } = machine;
  if (!names.every((name) => registerNames(cpuSpec).includes(name))) return { unavailable: NO_PLACE };
  const bytes = names.flatMap((name) => {
    const bits = cpuSpec.registers.find((register) => register.name === name)?.bits ?? 8;
    return Array.from(
      { length: bits / 8 },
      (_, index) => (machine.readRegister(name) >>> (8 * index)) & 0xff,
    );
  });
  if (bytes.length < type.size) return { unavailable: NO_PLACE };
  const read = (offset: number): number => bytes[cpuSpec.bigEndian ? type.size - 1 - offset : offset];
  return { value: valueOfBytes(replay, type, read) };
}

function read(playhead: Playhead, variable: LocalVariable): Reading {
  const { replay, machine, calls } = playhead;
  const { type, location } = variable;
  const at = (address: number): Reading => ({ value: valueAt(replay, type, address), address });
  const addresses = 2 ** machine.cpuSpec.addressBits;
  switch (location.kind) {
    case 'static':
      return at(location.address);
    case 'relative':
      return at((machine.readRegister(location.register) + location.offset + addresses) % addresses);
    case 'stack': {
      const call = calls.frames.at(-1);
      if (!call) return { unavailable: 'It is on the stack, and the call of this function was not seen.' };
      const address = call.slot + location.offset;
      return address < machine.sp
        ? { unavailable: 'It has no room on the stack at this point.' }
        : at(address);
    }
    case 'registers': {
      if (!location.isPartial) return inRegisters(playhead, variable, location.names);
      const name = location.names.toReversed().join('').toUpperCase();
      return {
        unavailable: `It is in ${name} for a part of the function. The compiler does not say which part.`,
      };
    }
    case 'unknown':
      return { unavailable: NO_PLACE };
  }
}

/**
 * A variable that moves has an entry for each of its places, and an inner block may hide an outer one's name. Of the
 * entries for a name, the one with the smallest scope counts.
 */
function variablesAt({ site: start, locals = [] }: CompiledFunction, site: number): LocalVariable[] {
  const offset = site - start;
  const isLive = ({ scope }: LocalVariable): boolean =>
    !scope || (offset >= scope.offset && offset < scope.offset + scope.size);
  const reach = ({ scope }: LocalVariable): number => scope?.size ?? Number.MAX_SAFE_INTEGER;
  return [...Map.groupBy(locals, ({ name }) => name).values()].flatMap((entries): LocalVariable[] => {
    const [innermost] = entries.filter(isLive).sort((a, b) => reach(a) - reach(b));
    if (innermost) return [innermost];
    return entries[0].isParameter ? [{ ...entries[0], location: { kind: 'unknown' } }] : [];
  });
}

export function localsAt(playhead: Playhead): Locals {
  const { replay, site } = playhead;
  const running = functionAt(replay.program, site);
  if (!running) return { variables: [], note: 'The program is not in a C function that has debug data.' };
  const variables = variablesAt(running, site).map((variable): Local => ({
    name: variable.name,
    isParameter: variable.isParameter ?? false,
    ...read(playhead, variable),
  }));
  const note =
    !running.locals || running.hasOnlyStatics
      ? 'The debug data has no parameters or automatic variables. Compile and link with --debug (SDCC) or -g (gcc).'
      : variables.length === 0
        ? `${running.name} has no variables here.`
        : undefined;
  return {
    function: running.name,
    variables: variables.sort((a, b) => Number(b.isParameter) - Number(a.isParameter)),
    ...(note && { note }),
  };
}
