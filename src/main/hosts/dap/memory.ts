import type { DebugProtocol } from '@vscode/debugprotocol';
import type { DisassemblyLine } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { hex } from '../../../shared/format.ts';
import type { Arguments } from './arguments.ts';
import type { MachineView } from './machine-view.ts';
import { CPU_SPACE, cpuReference, parseReference } from './memory-references.ts';
import type { Sources } from './sources.ts';

/** `debug.disassemble` lists no more than this many instructions before an address. */
const PAGE_LINES = 500;
/** The protocol wants exactly as many instructions as were asked for. Clients leave out those with this address. */
const OUTSIDE_MEMORY: DebugProtocol.DisassembledInstruction = {
  address: '-1',
  instruction: '',
  presentationHint: 'invalid',
};

export async function readMemory(
  view: MachineView,
  { memoryReference, offset, count }: Arguments<'readMemory'>,
): Promise<DebugProtocol.ReadMemoryResponse['body']> {
  const { space, address } = parseReference(memoryReference, offset);
  if (address < 0) return { address: String(address), unreadableBytes: Math.min(count, -address) };
  const bytes = await view.read({ space, address, size: count });
  return {
    address: cpuReference(address),
    data: bytes.toString('base64'),
    unreadableBytes: count - bytes.length,
  };
}

function listPage(
  view: MachineView,
  address: number,
  before: number,
  count: number,
): Promise<DisassemblyLine[]> {
  return view.debuggee.service.call('debug.disassemble', { ...view.at, address, before, count });
}

/** Returns at least `count` instructions that end at an address, unless memory begins sooner. */
async function listBefore(view: MachineView, address: number, count: number): Promise<DisassemblyLine[]> {
  const lines: DisassemblyLine[] = [];
  for (let first = address; lines.length < count && first > 0; first = lines[0].address) {
    const page = await listPage(view, first, Math.min(count - lines.length, PAGE_LINES), 1);
    lines.unshift(...page.slice(0, -1));
  }
  return lines;
}

/** Returns `count` instructions from an address, unless memory ends sooner. */
async function listFrom(view: MachineView, address: number, count: number): Promise<DisassemblyLine[]> {
  const lines: DisassemblyLine[] = [];
  for (let next = address; lines.length < count && next < view.sizeOf(CPU_SPACE);) {
    lines.push(...(await listPage(view, next, 0, Math.min(count - lines.length, PAGE_LINES))));
    const last = lines.at(-1)!;
    next = last.address + last.bytes.length;
  }
  return lines;
}

function instructionOf(
  { address, bytes, text, label, location }: DisassemblyLine,
  sources: Sources,
): DebugProtocol.DisassembledInstruction {
  const position = location && sources.positionOf(location);
  return {
    address: cpuReference(address),
    instructionBytes: bytes.map((byte) => hex(byte).slice(1)).join(' '),
    instruction: text,
    symbol: label,
    location: position?.source,
    line: position?.line,
  };
}

export async function disassemble(
  view: MachineView,
  sources: Sources,
  { memoryReference, offset, instructionOffset, instructionCount }: Arguments<'disassemble'>,
): Promise<DebugProtocol.DisassembleResponse['body']> {
  const { space, address } = parseReference(memoryReference, offset);
  if (space !== CPU_SPACE || address < 0 || address >= view.sizeOf(space))
    throw new UserError("That address is outside the CPU's memory.");
  const before = await listBefore(view, address, -instructionOffset);
  const lines = [...before, ...(await listFrom(view, address, instructionOffset + instructionCount))];
  const instructions = Array.from({ length: instructionCount }, (_, index) => {
    const line: DisassemblyLine | undefined = lines[before.length + instructionOffset + index];
    return line ? instructionOf(line, sources) : OUTSIDE_MEMORY;
  });
  return { instructions };
}
