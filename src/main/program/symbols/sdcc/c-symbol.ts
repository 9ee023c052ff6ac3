import type { CType, LocalVariable } from '../../c-types.ts';
import type { BankedAddress, LineRow, SymbolSource } from '../symbol-file.ts';

/** This is a function or a variable, as one of SDCC's files knows it. */
export interface CSymbol extends BankedAddress {
  /** The name is the one in the source. A static local has its function's name and a dot before it. */
  name: string;
  linkerName?: string;
  /** This is set for a static symbol, whose name another module may have too. */
  module?: string;
  isFunction?: boolean;
  /** This is set for a label inside a function's inline assembly, and for a string constant. */
  isLocal?: boolean;
  size?: number;
  type?: CType;
  locals?: LocalVariable[];
  hasOnlyStatics?: boolean;
}

export interface CompiledCode {
  symbols: CSymbol[];
  lines: LineRow[];
  sources: Map<string, SymbolSource>;
}

/** SDCC puts an underscore before each name of the source. */
export function namesOf(linkerName: string): Pick<CSymbol, 'name' | 'linkerName'> {
  return /^_./.test(linkerName) ? { name: linkerName.slice(1), linkerName } : { name: linkerName };
}
