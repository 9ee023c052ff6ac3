import { Flow, type Machine } from '../../emulator/machine.ts';
import type { Program, Site } from '../../program/program.ts';
import type { PlacedInstruction } from './code-reader.ts';

const [CALL, CALL_LENGTH] = [0xcd, 3];
const IN_A = 0xdb;
/** The port's number is in the byte after the call. */
const INLINE_PORT = -1;

/** The routines that `zest.ports.loadA` calls, with the port that each stands for. They change only A. */
const PORT_ROUTINES = new Map([
  ['zest.run.loadPortDC', 0xdc],
  ['zest.run.loadPortDD', 0xdd],
  ['zest.run.loadVdpStatus', 0xbf],
  ['zest.run.loadRealPort', INLINE_PORT],
]);

/** Reads a use of the Z80 library's `zest.ports.loadA` as the `in a, (port)` that it stands for. */
export class LibraryPortReads {
  private readonly ports = new Map<Site, number>();
  private readonly machine: Machine;

  constructor({ labels }: Program, machine: Machine) {
    this.machine = machine;
    for (const { name, site } of labels) {
      const port = PORT_ROUTINES.get(name);
      if (port !== undefined) this.ports.set(site, port);
    }
  }

  at(address: number): PlacedInstruction | null {
    const { machine, ports } = this;
    if (ports.size === 0 || machine.peek(address) !== CALL) return null;
    const port = ports.get(machine.siteOf(machine.peek(address + 1) | (machine.peek(address + 2) << 8)));
    if (port === undefined) return null;
    const isInline = port === INLINE_PORT;
    return {
      address,
      bytes: [IN_A, isInline ? machine.peek(address + CALL_LENGTH) : port],
      length: CALL_LENGTH + (isInline ? 1 : 0),
      flow: Flow.next,
      conditional: false,
      target: undefined,
    };
  }
}
