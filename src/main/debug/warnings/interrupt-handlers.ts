import { counted, hex } from '../../../shared/format.ts';
import type { RegisterSpec } from '../../../shared/systems.ts';
import type { AcknowledgementCheck } from '../../emulator/hazards.ts';
import type { Machine } from '../../emulator/machine.ts';
import type { Site } from '../../program/program.ts';
import type { Step, WarningLog } from './warning-log.ts';

/** A stack pointer more than this many bytes below the handler's is on another stack, as in the 68000's user mode. */
const HANDLER_STACK_REACH = 256;

interface OpenHandler {
  /** This is the instruction that the interrupt came before. */
  interrupted: Site;
  /** This is the stack pointer just after the return address was pushed. */
  slot: number;
  startCycle: number;
  registers: number[];
  check: AcknowledgementCheck;
}

/** Warns of a handler that returns with a register changed, or with its interrupt unacknowledged. */
export class InterruptHandlers {
  /** These are the handlers that have not returned yet, with the innermost last. */
  private readonly open: OpenHandler[] = [];
  private readonly machine: Machine;
  private readonly log: WarningLog;
  private readonly preserved: RegisterSpec[];

  constructor(machine: Machine, log: WarningLog) {
    const { registers, interruptPreserves } = machine.cpuSpec;
    this.machine = machine;
    this.log = log;
    this.preserved = registers.filter(({ name }) => interruptPreserves.includes(name));
  }

  entered(interrupted: Site, check: AcknowledgementCheck): void {
    const { sp: slot, cycles: startCycle } = this.machine;
    while (this.open.length > 0 && this.open.at(-1)!.slot <= slot) this.open.pop();
    this.open.push({ interrupted, slot, startCycle, registers: this.readRegisters(), check });
  }

  /** Call after each return inside an interrupt. `latest` is the user's last instruction, which may be that return. */
  returned(latest: Step): void {
    const { machine, log } = this;
    const handler = this.open.at(-1);
    // A handler that returns anywhere else has switched tasks or given up, and is not judged.
    if (!handler || machine.siteOf(machine.pc) !== handler.interrupted) return;
    // A routine that the handler shares with the interrupted code returns there too, but deeper in the stack.
    if (machine.sp <= handler.slot && machine.sp >= handler.slot - HANDLER_STACK_REACH) return;
    this.open.pop();
    const unacknowledged = handler.check();
    if (latest.cycle < handler.startCycle) return;

    const changes = this.readRegisters().flatMap((value, index) => {
      const [{ name, bits }, before] = [this.preserved[index], handler.registers[index]];
      return value === before
        ? []
        : [`${name.toUpperCase()} from ${hex(before, bits)} to ${hex(value, bits)}`];
    });
    if (changes.length > 0)
      log.raise(
        'interrupt-clobber',
        latest,
        () => `ended an interrupt handler that changed ${changes.join(', ')}`,
      );
    if (unacknowledged) {
      const spent = counted(machine.cycles - handler.startCycle, 'cycle');
      log.raise(
        'interrupt-unacknowledged',
        latest,
        () => `ended a handler that ran for ${spent} and did not acknowledge ${unacknowledged}`,
      );
    }
  }

  forget(): void {
    if (this.open.length > 0) this.open.length = 0;
  }

  private readRegisters(): number[] {
    return this.preserved.map(({ name }) => this.machine.readRegister(name));
  }
}
