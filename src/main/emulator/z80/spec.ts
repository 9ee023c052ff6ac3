import type { RegisterSpec } from '../../../shared/systems.ts';
import type { CpuSpec } from '../machine.ts';
import { z80DataFlow, z80InterruptDataFlow } from './data-flow.ts';
import { disassembleZ80 } from './disassemble.ts';
import { z80Mutations } from './mutations.ts';

const PAIRS = ['af', 'bc', 'de', 'hl'];

function word(name: string, group: string, parts?: string[]): RegisterSpec {
  return { name, bits: 16, group, ...(parts && { parts }) };
}

export const Z80_SPEC: CpuSpec = {
  name: 'Z80',
  addressBits: 16,
  bigEndian: false,
  returnAddressSize: 2,
  returnCycles: 10,
  registers: [
    ...PAIRS.map((name) => word(name, 'Main', [...name])),
    ...PAIRS.map((name) => word(`${name}'`, 'Shadow', [`${name[0]}'`, `${name[1]}'`])),
    word('ix', 'Pointers', ['ixh', 'ixl']),
    word('iy', 'Pointers', ['iyh', 'iyl']),
    word('sp', 'Pointers'),
    word('pc', 'Pointers'),
    { name: 'i', bits: 8, group: 'Control' },
    { name: 'r', bits: 8, group: 'Control' },
    { name: 'im', bits: 2, group: 'Control' },
    { name: 'iff1', bits: 1, group: 'Control' },
    { name: 'iff2', bits: 1, group: 'Control' },
  ],
  flags: [
    { name: 'S', title: 'sign', register: 'f', bit: 7 },
    { name: 'Z', title: 'zero', register: 'f', bit: 6 },
    { name: 'H', title: 'half carry', register: 'f', bit: 4 },
    { name: 'P', title: 'parity or overflow', register: 'f', bit: 2 },
    { name: 'N', title: 'subtract', register: 'f', bit: 1 },
    { name: 'C', title: 'carry', register: 'f', bit: 0 },
  ],
  disassemble: disassembleZ80,
  dataFlow: z80DataFlow,
  interruptDataFlow: z80InterruptDataFlow(),
  // The shadow registers are left out, since many programs reserve them for their handlers.
  interruptPreserves: [...PAIRS, 'ix', 'iy'],
  mutations: z80Mutations,
};
