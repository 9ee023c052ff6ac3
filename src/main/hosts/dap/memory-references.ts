/** A memory reference is `0xC000` in the CPU's space, and `vram:0x3800` or `port:0xBE` in any other. */
import { UserError } from '../../../shared/diagnostics.ts';

export const CPU_SPACE = 'cpu';

export interface MemoryAddress {
  space: string;
  address: number;
}

export interface MemoryRange extends MemoryAddress {
  size: number;
}

const REFERENCE = /^(?:(?<space>[a-z][\w ]*):)?(?<number>(?:0x|\$)[\da-f]+|\d+)$/i;

export function formatReference({ space, address }: MemoryAddress): string {
  const number = `0x${address.toString(16).toUpperCase().padStart(4, '0')}`;
  return space === CPU_SPACE ? number : `${space}:${number}`;
}

export function cpuReference(address: number): string {
  return formatReference({ space: CPU_SPACE, address });
}

/** Returns undefined for text that is no reference. */
export function matchReference(text: string): MemoryAddress | undefined {
  const groups = REFERENCE.exec(text.trim())?.groups;
  return groups && { space: groups.space ?? CPU_SPACE, address: Number(groups.number.replace('$', '0x')) };
}

export function parseReference(text: string, offset = 0): MemoryAddress {
  const found = matchReference(text);
  if (!found) throw new UserError(`"${text}" is not a memory reference, such as 0xC000 or vram:0x3800.`);
  return { space: found.space, address: found.address + offset };
}

/** A data breakpoint's id is a reference, a slash, and a count of bytes. */
export function formatDataId(range: MemoryRange): string {
  return `${formatReference(range)}/${range.size}`;
}

export function parseDataId(id: string): MemoryRange {
  const [, reference, size] = /^(.*)\/(\d+)$/.exec(id) ?? [];
  if (!size) throw new UserError(`"${id}" is not an id that dataBreakpointInfo gave.`);
  return { ...parseReference(reference), size: Number(size) };
}
