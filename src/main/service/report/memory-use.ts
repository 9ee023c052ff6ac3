import { counted, grouped, printable } from '../../../shared/format.ts';
import { bankName, type BankUse, type MemoryUse } from '../../../shared/memory-use.ts';
import { discardedUserSections } from '../../program/memory-use.ts';
import { formatLocation, joinLines, type ReportStyle } from './style.ts';

const BAR_WIDTH = 20;

function useLine(name: string, { used, size }: BankUse, { colors }: ReportStyle): string {
  const filled = Math.min(BAR_WIDTH, Math.ceil((used / size) * BAR_WIDTH));
  const bar = '█'.repeat(filled) + colors.dim('░'.repeat(BAR_WIDTH - filled));
  return `  ${name.padEnd(18)} ${bar} ${grouped(used).padStart(7)} of ${grouped(size)} bytes, ${grouped(size - used)} free`;
}

/** How full each bank is, and what the linker left out. */
export function formatMemoryUse(use: MemoryUse, style: ReportStyle): string {
  const usersOwn = discardedUserSections(use);
  const discardedLines = usersOwn.map(({ name, size, memory, location }) => {
    const where = location ? ` ${formatLocation(location, style)}` : '';
    return `  ${printable(name)} (${counted(size, 'byte')} of ${memory.toUpperCase()})${where}`;
  });
  return joinLines([
    ...[...use.rom, ...use.ram].map((bank) => useLine(bankName(bank), bank, style)),
    ...(usersOwn.length > 0
      ? [
          `Discarded ${counted(usersOwn.length, 'section')} that nothing refers to (--keep-unused keeps them):`,
          ...discardedLines,
        ]
      : []),
  ]);
}
