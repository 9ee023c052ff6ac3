import type { RegisterSpec } from '../../../shared/systems.ts';
import type { CpuSpec } from '../machine.ts';
import { m68kDataFlow, m68kInterruptDataFlow } from './data-flow.ts';
import { disassembleM68k } from './disassemble.ts';
import { registerName } from './modes.ts';
import { m68kMutations } from './mutations.ts';

const long = (name: string, group: string): RegisterSpec => ({ name, bits: 32, group });

export const M68K_SPEC: CpuSpec = {
  name: '68000',
  addressBits: 24,
  bigEndian: true,
  returnAddressSize: 4,
  returnCycles: 16,
  registers: [
    ...Array.from({ length: 15 }, (_, index) => long(registerName(index), index < 8 ? 'Data' : 'Address')),
    long('sp', 'Address'),
    { name: 'pc', bits: 24, group: 'Control' },
    { name: 'sr', bits: 16, group: 'Control' },
    long('usp', 'Control'),
  ],
  flags: [
    { name: 'X', title: 'extend', register: 'sr', bit: 4 },
    { name: 'N', title: 'negative', register: 'sr', bit: 3 },
    { name: 'Z', title: 'zero', register: 'sr', bit: 2 },
    { name: 'V', title: 'overflow', register: 'sr', bit: 1 },
    { name: 'C', title: 'carry', register: 'sr', bit: 0 },
  ],
  disassemble: disassembleM68k,
  dataFlow: m68kDataFlow,
  interruptDataFlow: m68kInterruptDataFlow(),
  mutations: m68kMutations,
  interruptPreserves: Array.from({ length: 15 }, (_, index) => registerName(index)),
};
