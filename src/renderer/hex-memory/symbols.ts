import type { MemoryView } from '../../shared/debug.ts';

/** `score+2`, for a byte that a symbol covers. */
export function symbolAt(symbols: MemoryView['symbols'], address: number): string | undefined {
  const symbol = symbols.findLast(
    (each) => each.address <= address && address < each.address + Math.max(1, each.size),
  );
  return symbol && (address === symbol.address ? symbol.name : `${symbol.name}+${address - symbol.address}`);
}
