import type { Value } from '../values/values.ts';
import type { Pass } from './pass.ts';

/** Holds the symbols that AS defines itself, by their names in upper case. */
export const PREDEFINED = new Map<string, (pass: Pass) => Value>(
  Object.entries<(pass: Pass) => Value>({
    TRUE: () => 1n,
    FALSE: () => 0n,
    CONSTPI: () => Math.PI,
    MOMCPU: () => 0x68000n,
    MOMCPUNAME: () => '68000',
    MOMPASS(pass) {
      pass.build.readsPassNumber = true;
      return BigInt(pass.number);
    },
    MOMLINE: (pass) => BigInt(pass.line.number),
    MOMFILE: (pass) => pass.workspace.files.sources[pass.line.file].path,
    ROMEND: (pass) => BigInt(pass.romEnd),
    PADDING: (pass) => BigInt(pass.isPadding),
  }),
);
