/** The I/O ports. The console decodes only address lines 7, 6 and 0, so each port has many mirrors. */
import { Controllers } from './controllers.ts';
import { Psg } from './psg.ts';
import type { Vdp } from './vdp/vdp.ts';

const DECODED_LINES = 0xc1;
const MEMORY_CONTROL = 0x00;
const IO_CONTROL = 0x01;
const V_COUNTER = 0x40;
const H_COUNTER = 0x41;
const VDP_DATA = 0x80;
const VDP_CONTROL = 0x81;
const FIRST_CONTROLLER = 0xc0;
const SECOND_CONTROLLER = 0xc1;

const IO_DISABLED = 0x04;

const NAMES: Record<number, string> = {
  [MEMORY_CONTROL]: 'memory control',
  [IO_CONTROL]: 'I/O control',
  [V_COUNTER]: 'V counter / PSG',
  [H_COUNTER]: 'H counter / PSG',
  [VDP_DATA]: 'VDP data',
  [VDP_CONTROL]: 'VDP control',
  [FIRST_CONTROLLER]: 'controller port A',
  [SECOND_CONTROLLER]: 'controller port B',
};

/** The Game Gear's own ports are numbered from 0. Nothing is plugged into its link port. */
const GAME_GEAR_PORTS = [
  { name: 'Start button', initial: 0xc0, readsBack: false },
  { name: 'link data', initial: 0x7f, readsBack: true },
  { name: 'link direction', initial: 0xff, readsBack: true },
  { name: 'serial send', initial: 0x00, readsBack: true },
  { name: 'serial receive', initial: 0xff, readsBack: false },
  { name: 'serial control', initial: 0x00, readsBack: true },
  { name: 'stereo', initial: 0xff, readsBack: false },
];
const START_RELEASED = 0x80;

export const isVdpData = (port: number): boolean => (port & DECODED_LINES) === VDP_DATA;
export const isVdpControl = (port: number): boolean => (port & DECODED_LINES) === VDP_CONTROL;

export class Ports {
  readonly controllers = new Controllers();
  readonly psg = new Psg();

  private readonly vdp: Vdp;
  /** This is empty on a Master System. */
  private readonly gameGearPorts: Uint8Array;
  private memoryControl = 0xab;

  constructor(vdp: Vdp) {
    this.vdp = vdp;
    this.gameGearPorts = Uint8Array.from(vdp.isGameGear ? GAME_GEAR_PORTS : [], (port) => port.initial);
  }

  nameOf(port: number): string {
    return port < this.gameGearPorts.length ? GAME_GEAR_PORTS[port].name : NAMES[port & DECODED_LINES];
  }

  read(port: number, cycle: number): number {
    switch (port & DECODED_LINES) {
      case V_COUNTER:
        return this.vdp.beam.readVCounter(cycle);
      case H_COUNTER:
        return this.vdp.beam.hCounter;
      case VDP_DATA:
        return this.vdp.readData();
      case VDP_CONTROL:
        return this.vdp.readStatus(cycle);
      case FIRST_CONTROLLER:
        return this.memoryControl & IO_DISABLED ? 0xff : this.controllers.readFirst();
      case SECOND_CONTROLLER:
        return this.memoryControl & IO_DISABLED ? 0xff : this.controllers.readSecond();
      default:
        if (port >= this.gameGearPorts.length) return 0xff;
        return (
          this.gameGearPorts[port] &
          ~(port === 0 && this.controllers.isConsoleButtonHeld ? START_RELEASED : 0)
        );
    }
  }

  write(port: number, value: number, cycle: number): void {
    if (port < this.gameGearPorts.length) {
      if (GAME_GEAR_PORTS[port].readsBack) this.gameGearPorts[port] = value;
      return;
    }
    switch (port & DECODED_LINES) {
      case VDP_DATA:
        return this.vdp.writeData(value, cycle);
      case VDP_CONTROL:
        return this.vdp.writeControl(value, cycle);
      case V_COUNTER:
      case H_COUNTER:
        return this.psg.write(value);
      case IO_CONTROL:
        if (this.controllers.writeControl(value)) this.vdp.beam.latchHCounter(cycle);
        return;
      case MEMORY_CONTROL:
        this.memoryControl = value;
    }
  }

  save(): Uint8Array {
    return Uint8Array.of(this.memoryControl, ...this.gameGearPorts);
  }

  restore(state: Uint8Array): void {
    this.memoryControl = state[0];
    this.gameGearPorts.set(state.subarray(1));
  }
}
