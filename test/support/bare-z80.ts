import { Z80 } from '../../src/main/emulator/z80/cpu.ts';
import { registerNamed } from '../../src/main/emulator/z80/registers.ts';
import { Z80Store } from '../../src/main/emulator/z80/store.ts';
import { Trap } from '../../src/main/emulator/z80/traps.ts';

/** A Z80 with 64 KB of RAM, which logs its memory writes and its port accesses. */
export function bareZ80(code: number[] = [], registers: Record<string, number> = {}, store = new Z80Store()) {
  const { bytes, traps } = store;
  if (traps[0] !== Trap.write) traps.fill(Trap.write);
  bytes.set(code, registers.pc ?? 0);
  const writes: [address: number, value: number][] = [];
  const ports: [port: number, value: number, direction: 'r' | 'w'][] = [];
  const inputs: number[] = [];
  const memory = {
    store,
    mirror: 0,
    write(address: number, value: number) {
      writes.push([address, value]);
      bytes[address] = value;
    },
    reportRead() {},
  };
  const cpu = new Z80(memory, {
    input(port) {
      const value = inputs.shift() ?? 0xff;
      ports.push([port, value, 'r']);
      return value;
    },
    output: (port, value) => ports.push([port, value, 'w']),
  });
  for (const [name, value] of Object.entries(registers)) registerNamed(name).write(cpu, value);
  const read = (name: string) => registerNamed(name).read(cpu);
  return { cpu, bytes, writes, ports, inputs, read };
}
