/** Instructions that move data: loads, exchanges, the stack and ports. */
import { Aftermath } from './aftermath.ts';
import { CARRY, LOGIC_FLAGS, PARITY } from './alu.ts';
import type { Z80 } from './cpu.ts';
import type { Operation } from './opcodes.ts';
import { A, AT_INDEX, BC, DE, HL, REGISTER_COUNT, type Place } from './places.ts';

export function load(target: Place, source: Place): Operation {
  if (target >= REGISTER_COUNT) return (cpu) => cpu.store(target, cpu.load(source));
  return (cpu) => {
    cpu.registers[target] = cpu.load(source);
  };
}

/** Fetches the displacement of `(ix+d)` or `(iy+d)` for an operation on `AT_INDEX`. */
export function displaced(index: Place, operation: Operation): Operation {
  return (cpu) => {
    cpu.wz = (cpu.pair(index) + cpu.fetchSigned()) & 0xffff;
    cpu.cycles += 5;
    operation(cpu);
  };
}

/** `ld (ix+d),n` adds the displacement while it fetches n. */
export function storeImmediateAtIndex(index: Place): Operation {
  return (cpu) => {
    cpu.wz = (cpu.pair(index) + cpu.fetchSigned()) & 0xffff;
    const value = cpu.fetch();
    cpu.cycles += 2;
    cpu.store(AT_INDEX, value);
  };
}

export function loadAccumulator(cpu: Z80, address: number): void {
  cpu.registers[A] = cpu.read(address);
  cpu.wz = (address + 1) & 0xffff;
}

export function storeAccumulator(cpu: Z80, address: number): void {
  const a = cpu.registers[A];
  cpu.write(address, a);
  cpu.wz = (a << 8) | ((address + 1) & 0xff);
}

export function loadPairImmediate(pair: Place): Operation {
  return (cpu) => cpu.setPair(pair, cpu.fetchWord());
}

export function loadPair(pair: Place): Operation {
  return (cpu) => {
    const address = cpu.fetchWord();
    cpu.setPair(pair, cpu.readWord(address));
    cpu.wz = (address + 1) & 0xffff;
  };
}

export function storePair(pair: Place): Operation {
  return (cpu) => {
    const address = cpu.fetchWord();
    cpu.writeWord(address, cpu.pair(pair));
    cpu.wz = (address + 1) & 0xffff;
  };
}

export function loadStackPointer(pair: Place): Operation {
  return (cpu) => {
    cpu.cycles += 2;
    cpu.sp = cpu.pair(pair);
  };
}

export function loadInterruptVector(cpu: Z80): void {
  cpu.cycles += 1;
  cpu.i = cpu.registers[A];
}

export function loadRefresh(cpu: Z80): void {
  cpu.cycles += 1;
  cpu.r = cpu.registers[A];
}

/** `ld a,i` and `ld a,r`. */
export function loadSpecial(cpu: Z80, value: number): void {
  cpu.cycles += 1;
  cpu.registers[A] = value;
  cpu.setFlags((cpu.f & CARRY) | (LOGIC_FLAGS[value] & ~PARITY) | (cpu.iff2 ? PARITY : 0));
  cpu.aftermath = Aftermath.copiedIff;
}

export function push(pair: Place): Operation {
  return (cpu) => {
    cpu.cycles += 1;
    cpu.push(cpu.pair(pair));
  };
}

export function pop(pair: Place): Operation {
  return (cpu) => cpu.setPair(pair, cpu.pop());
}

export function af(cpu: Z80): number {
  return (cpu.registers[A] << 8) | cpu.f;
}

export function setAf(cpu: Z80, value: number): void {
  cpu.registers[A] = value >> 8;
  cpu.f = value & 0xff;
}

export function pushAf(cpu: Z80): void {
  cpu.cycles += 1;
  cpu.push(af(cpu));
}

export function popAf(cpu: Z80): void {
  setAf(cpu, cpu.pop());
}

export function exchangeAf(cpu: Z80): void {
  const { shadowAf } = cpu;
  cpu.shadowAf = af(cpu);
  setAf(cpu, shadowAf);
}

function exchange(cpu: Z80, pair: Place, value: number): number {
  const previous = cpu.pair(pair);
  cpu.setPair(pair, value);
  return previous;
}

export function exchangePairs(cpu: Z80): void {
  cpu.shadowBc = exchange(cpu, BC, cpu.shadowBc);
  cpu.shadowDe = exchange(cpu, DE, cpu.shadowDe);
  cpu.shadowHl = exchange(cpu, HL, cpu.shadowHl);
}

export function exchangeDeHl(cpu: Z80): void {
  cpu.setPair(DE, exchange(cpu, HL, cpu.pair(DE)));
}

export function exchangeStackTop(pair: Place): Operation {
  return (cpu) => {
    cpu.wz = cpu.pop();
    cpu.cycles += 1;
    cpu.push(exchange(cpu, pair, cpu.wz));
    cpu.cycles += 2;
  };
}

export function inputAccumulator(cpu: Z80): void {
  const port = (cpu.registers[A] << 8) | cpu.fetch();
  cpu.registers[A] = cpu.input(port);
  cpu.wz = (port + 1) & 0xffff;
}

export function outputAccumulator(cpu: Z80): void {
  const a = cpu.registers[A];
  const port = cpu.fetch();
  cpu.output((a << 8) | port, a);
  cpu.wz = (a << 8) | ((port + 1) & 0xff);
}

/** With no target, it only sets the flags. */
export function input(target: Place | null): Operation {
  return (cpu) => {
    const port = cpu.pair(BC);
    const value = cpu.input(port);
    if (target !== null) cpu.registers[target] = value;
    cpu.setFlags((cpu.f & CARRY) | LOGIC_FLAGS[value]);
    cpu.wz = (port + 1) & 0xffff;
  };
}

/** With no source, an NMOS Z80 writes 0. */
export function output(source: Place | null): Operation {
  return (cpu) => {
    const port = cpu.pair(BC);
    cpu.output(port, source === null ? 0 : cpu.registers[source]);
    cpu.wz = (port + 1) & 0xffff;
  };
}
