import type { MemoryView } from '../../shared/debug.ts';

/** Names a byte by the symbol that covers it, such as `score+2`. */
export function symbolAt(symbols: MemoryView['symbols'], address: number): string | undefined {
  const symbol = symbols.findLast(
    (each) => each.address <= address && address < each.address + Math.max(1, each.size),
  );
  return symbol && (address === symbol.address ? symbol.name : `${symbol.name}+${address - symbol.address}`);
}
