/** Answers the two questions about writes to a value: how to watch for the next, and which was the last. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { ValueSubject } from '../../../shared/api/debug.ts';
import type { Execution, Moment, Provenance } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, hex, printable } from '../../../shared/format.ts';
import type { MachineView } from './machine-view.ts';
import { formatDataId, type MemoryRange } from './memory-references.ts';
import type { Value } from './values.ts';

/** Each byte of a variable is traced on its own, by a replay. */
const MAX_TRACED_BYTES = 16;

/** An expression that is kept nowhere, such as a label or `hl + 1`, stands for the byte that it points at. */
function homeOf({ home, memory }: Value): Value['home'] {
  return home ?? (memory && { kind: 'memory', ...memory, size: 1 });
}

export function watchOnRange(
  name: string,
  range: MemoryRange,
): DebugProtocol.DataBreakpointInfoResponse['body'] {
  return {
    dataId: formatDataId(range),
    description: `${name} (${counted(range.size, 'byte')})`,
    accessTypes: ['write', 'read', 'readWrite'],
    // The id holds an address, and the next build may move the variable.
    canPersist: false,
  };
}

export function watchOnValue(value: Value, bytes?: number): DebugProtocol.DataBreakpointInfoResponse['body'] {
  const home = homeOf(value);
  if (home?.kind === 'memory') return watchOnRange(value.name, { ...home, size: bytes ?? home.size });
  return { dataId: null, description: `Only memory can be watched, and ${value.name} is not in memory.` };
}

function subjectsOf(value: Value): ValueSubject[] {
  const home = homeOf(value);
  if (!home) throw new UserError(`${value.name} has no known place in a register or in memory.`);
  if (home.kind !== 'memory') return [home];
  const { space, address, size } = home;
  if (size > MAX_TRACED_BYTES)
    throw new UserError(`${value.name} has ${counted(size, 'byte')}. Expand it, and ask about one of them.`);
  return Array.from({ length: size }, (_, offset) => ({ kind: 'memory', space, address: address + offset }));
}

function describe({ text, location, label, address }: Execution, addressBits: number): string {
  return `${text} at ${location ? `${location.file}:${location.line}` : (label ?? hex(address, addressBits))}`;
}

/** Finds the instruction that gave a value what it holds. Of several bytes, the one that was written last counts. */
export async function findWriter(
  view: MachineView,
  value: Value,
): Promise<{ moment?: Moment; message: string }> {
  const { service, overview, test } = view.debuggee;
  const traces = await Promise.all(
    subjectsOf(value).map((subject) => service.call('debug.whoWrote', { ...view.at, subject })),
  );
  const momentOf = ({ writer }: Provenance): Moment => writer?.moment ?? -1;
  const [{ writer, upstream }] = traces.sort((a, b) => momentOf(b) - momentOf(a));
  if (!writer)
    return {
      message: printable(`Nothing has written ${value.name} since ${test ? 'the test began' : 'power-on'}.`),
    };
  const [by, ...origins] = [writer, ...upstream].map((each) => describe(each, overview.cpu.addressBits));
  const chain = origins.length > 0 ? ` The value came from ${origins.join(', and that from ')}.` : '';
  return { moment: writer.moment, message: printable(`${value.name} was written by ${by}.${chain}`) };
}
