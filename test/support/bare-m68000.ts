import { M68000 } from '../../src/main/emulator/m68k/cpu.ts';
import { registerNamed } from '../../src/main/emulator/m68k/registers.ts';

/** A 68000 with nothing but RAM, which holds `bytes` as pairs of address and value. */
export function bareM68000(bytes, registers = {}) {
  const memory = new Map<number, number>(bytes);
  const readByte = (address) => memory.get(address) ?? 0;
  const readWord = (address) => (readByte(address) << 8) | readByte(address + 1);
  const cpu = new M68000({
    fetch: readWord,
    readByte,
    readWord,
    writeByte: (address, value) => void memory.set(address, value),
    writeWord: (address, value) => void memory.set(address, value >> 8).set(address + 1, value & 0xff),
  });
  for (const [name, value] of Object.entries<number>(registers)) registerNamed(name).write(cpu, value);
  return { cpu, memory, readWord, read: (name) => registerNamed(name).read(cpu) };
}
