/** The Master System and the Game Gear: a Z80 wired to memory, the VDP and the ports. */
import type { Picture, VideoInspection } from '../../../shared/graphics.ts';
import type { MapperId, Region, VideoTiming } from '../../../shared/systems.ts';
import type { Site } from '../../program/program.ts';
import { CallMode } from '../callable.ts';
import type { HazardDetector, HazardListener } from '../hazards.ts';
import {
  VideoSpace,
  type BusObserver,
  type ConsoleListener,
  type Flow,
  type Machine,
  type Snapshot,
  type VideoMemory,
} from '../machine.ts';
import type { TraceBlock } from '../trace-block.ts';
import { Z80 } from '../z80/cpu.ts';
import { readRegisters, registerNamed, restoreCpu, saveCpu } from '../z80/registers.ts';
import { Z80_SPEC } from '../z80/spec.ts';
import { SmsHazards } from './hazards.ts';
import { SmsMemory, WORK_RAM } from './memory.ts';
import { isVdpControl, isVdpData, Ports } from './ports.ts';
import { CONSOLE_CONTROL, DebugConsole } from './sdsc/debug-console.ts';
import { Status } from './vdp/beam.ts';
import { inspectVdp } from './vdp/inspect.ts';
import { rgbOf } from './vdp/palette.ts';
import { renderScreen } from './vdp/render.ts';
import { smsTiming } from './vdp/timing.ts';
import { Vdp } from './vdp/vdp.ts';

/** The BIOS leaves SP here, and some programs make calls before they set it themselves. */
const INITIAL_STACK = 0xdff0;
/** The CPU finds this byte on the data bus when it takes an interrupt. */
const IDLE_BUS = 0xff;

/** With interrupts off the VDP may fall any distance behind, so the CPU runs this many cycles between checks. */
const UNINTERRUPTED_RUN = 50_000;

/** V8 reloads an imported binding on every use, so the port write and the step keep local copies. */
const FIRST_CONSOLE_PORT = CONSOLE_CONTROL;
const { none: NO_CALL, held: HELD } = CallMode;

type Parts = [
  ...vdp: ReturnType<Vdp['save']>,
  cpu: Uint16Array,
  flags: Uint8Array,
  memory: Uint8Array,
  ports: Uint8Array,
  controllers: Uint8Array,
  psg: Uint16Array,
];
/** These are indexes into `Parts`. The VDP's come first, so that it can read them where they are. */
const Part = { cpu: 7, flags: 8, memory: 9, ports: 10, controllers: 11, psg: 12 } as const;

export class MasterSystem implements Machine {
  readonly system: 'sms' | 'gg';
  readonly cpuSpec = Z80_SPEC;
  readonly timing: VideoTiming;
  readonly workRam = WORK_RAM;
  readonly videoMemories: VideoMemory[];
  readonly fault = null;
  portOverride: Machine['portOverride'] = null;
  portListener: Machine['portListener'] = null;

  private readonly cpu: Z80;
  private readonly memory: SmsMemory;
  private readonly vdp: Vdp;
  private readonly ports: Ports;
  private readonly debugConsole: DebugConsole;
  private nmiPending = false;
  private callMode: CallMode = NO_CALL;
  /** Whether the routine that is being called has written to either of the VDP's ports. */
  private hasCallWrittenVdp = false;

  constructor(rom: Uint8Array, system: 'sms' | 'gg', region: Region, mapper?: MapperId) {
    this.system = system;
    this.timing = smsTiming(system, region);
    this.memory = new SmsMemory(rom, mapper);
    this.vdp = new Vdp(system === 'gg', this.timing.linesPerFrame);
    this.ports = new Ports(this.vdp);
    this.cpu = new Z80(this.memory, this);
    this.cpu.sp = INITIAL_STACK;
    this.videoMemories = (['vram', 'cram'] as const).map((name) => {
      const bytes = this.vdp[name];
      return { name, size: bytes.length, peek: (offset) => bytes[offset % bytes.length] };
    });
    const [vram, cram] = this.videoMemories;
    this.debugConsole = new DebugConsole({
      memory: (address) => this.peek(address),
      vram: (address) => vram.peek(address),
      palette: (offset) => cram.peek(offset),
      vdpRegister: (index) => this.vdp.settings.registers[index] ?? 0,
      cpuRegister: (name) => this.readRegister(name),
    });
  }

  get videoMode(): Machine['videoMode'] {
    return this.vdp.settings;
  }

  get cycles(): number {
    return this.cpu.cycles;
  }

  get pc(): number {
    return this.cpu.pc;
  }

  /** Setting PC wakes a halted CPU. */
  set pc(address: number) {
    this.cpu.pc = address & 0xffff;
    this.cpu.halted = false;
  }

  get sp(): number {
    return this.cpu.sp;
  }

  set sp(address: number) {
    this.cpu.sp = address & 0xffff;
  }

  get interruptsEnabled(): boolean {
    return this.cpu.iff1;
  }

  get acceptsInterrupt(): boolean {
    return this.cpu.acceptsInterrupt;
  }

  get isFrameInterruptPending(): boolean {
    return (this.vdp.beam.status & Status.frame) !== 0;
  }

  get halted(): boolean {
    return this.cpu.halted;
  }

  get observer(): BusObserver | null {
    return this.memory.observer;
  }

  set observer(observer: BusObserver | null) {
    this.memory.observer = this.vdp.observer = observer;
    this.memory.resetTraps();
  }

  step(): Flow {
    const { cpu } = this;
    return cpu.cycles < cpu.deadline ? cpu.execute() : this.stepWithInterrupts();
  }

  runUntil(cycle: number): void {
    const { cpu } = this;
    while (cpu.cycles < cycle) {
      this.step();
      cpu.run(cycle);
    }
  }

  runTraceBlock(traceBlock: TraceBlock): void {
    const { cpu, memory } = this;
    memory.traceBlock = traceBlock;
    let flow: Flow;
    do flow = cpu.cycles < cpu.deadline ? cpu.runTraceBlock(traceBlock) : this.stepWithInterrupts();
    while (traceBlock.add(cpu.cycles, flow, memory.siteOf(cpu.pc), cpu.sp));
  }

  mute(address: number): void {
    this.memory.mute(address);
  }

  watchHazards(report: HazardListener): HazardDetector {
    return new SmsHazards(this.cpu, this.memory, this.vdp, report);
  }

  listenToConsole(listener: ConsoleListener | null): void {
    this.debugConsole.listener = listener;
  }

  siteOf(address: number): Site {
    return this.memory.siteOf(address);
  }

  peek(address: number): number {
    return this.memory.bytes[address & 0xffff];
  }

  poke(address: number, value: number): void {
    this.memory.poke(address & 0xffff, value);
  }

  patchRom(site: Site, bytes: Uint8Array): void {
    this.memory.patchRom(site, bytes);
  }

  readRegister(name: string): number {
    return registerNamed(name).read(this.cpu);
  }

  readRegisters(): number[] {
    return readRegisters(this.cpu);
  }

  writeRegister(name: string, value: number): void {
    if (name === 'pc') this.pc = value;
    else registerNamed(name).write(this.cpu, value);
    this.cpu.deadline = 0;
  }

  portName(port: number): string {
    return this.ports.nameOf(port & 0xff);
  }

  setButtons(player: number, buttons: readonly string[]): void {
    const { controllers } = this.ports;
    const wasHeld = controllers.isConsoleButtonHeld;
    controllers.hold(player, buttons);
    if (this.system === 'sms' && controllers.isConsoleButtonHeld && !wasHeld) {
      this.nmiPending = true;
      this.cpu.deadline = 0;
    }
  }

  /** The CPU calls this to read a port. */
  input(address: number): number {
    const port = address & 0xff;
    const hardwareValue = this.ports.read(port, this.cpu.cycles);
    const value = this.portOverride === null ? hardwareValue : this.portOverride(port, hardwareValue) & 0xff;
    this.observer?.portRead(port, value);
    return value;
  }

  /** The CPU calls this to write a port. */
  output(address: number, value: number): void {
    const port = address & 0xff;
    this.observer?.portWrite(port, value);
    this.portListener?.(port, value);
    if (port >= FIRST_CONSOLE_PORT) this.debugConsole.write(port, value);
    if (this.callMode !== NO_CALL) this.hasCallWrittenVdp ||= isVdpData(port) || isVdpControl(port);
    this.ports.write(port, value, this.cpu.cycles);
    // Enabling an interrupt whose flag is already set raises it at once.
    if (this.cpu.iff1 && this.vdp.beam.isInterrupting) this.cpu.deadline = 0;
  }

  snapshot(): Snapshot {
    const { cpu, ports } = this;
    this.vdp.beam.catchUp(cpu.cycles);
    const parts: Parts = [
      ...this.vdp.save(),
      saveCpu(cpu),
      Uint8Array.of(Number(this.nmiPending), this.callMode, Number(this.hasCallWrittenVdp)),
      this.memory.save(),
      ports.save(),
      ports.controllers.save(),
      ports.psg.save(),
    ];
    return { cycles: cpu.cycles, parts };
  }

  restore(snapshot: Snapshot): void {
    const parts = snapshot.parts as Parts;
    this.restoreCpuAndFlags(snapshot);
    this.memory.restore(parts[Part.memory]);
    this.ports.restore(parts[Part.ports]);
    this.ports.controllers.restore(parts[Part.controllers]);
    this.ports.psg.restore(parts[Part.psg]);
    this.vdp.restore(snapshot.cycles, parts);
    this.debugConsole.reset();
  }

  isRam(address: number): boolean {
    return this.memory.isRam(address);
  }

  mapSite(address: number, site: Site): void {
    this.memory.mapSite(address, site);
  }

  skip(cycles: number): void {
    this.cpu.cycles += cycles;
  }

  beginCall(isInterruptible: boolean): void {
    const { cpu } = this;
    this.callMode = isInterruptible ? HELD : CallMode.plain;
    this.nmiPending = false;
    this.ports.controllers.releaseAll();
    this.vdp.beam.catchUp(cpu.cycles);
    this.vdp.beam.dropInterrupts();
    // The game may have been stopped between the two bytes of a command, which the routine must not finish.
    this.vdp.awaitsSecondByte = 0;
    cpu.iff1 = cpu.iff2 = isInterruptible;
    cpu.deadline = 0;
  }

  injectFrameInterrupt(): void {
    this.callMode = CallMode.injecting;
    this.vdp.beam.status |= Status.frame;
    this.cpu.deadline = 0;
  }

  restoreContext(snapshot: Snapshot): void {
    const parts = snapshot.parts as Parts;
    // Even a read moves the VDP's address, or ends a command. A command that the game had begun is its to finish.
    if (!this.hasCallWrittenVdp || this.vdp.wasInCommand(parts)) this.vdp.restorePorts(parts);
    this.vdp.restoreBeam(snapshot.cycles, parts);
    this.ports.controllers.restoreButtons(parts[Part.controllers]);
    this.memory.restoreBanks(parts[Part.memory]);
    this.restoreCpuAndFlags(snapshot);
  }

  renderScreen(): Picture {
    this.vdp.beam.catchUp(this.cpu.cycles);
    return renderScreen(this.vdp);
  }

  inspectVideo(): VideoInspection {
    this.vdp.beam.catchUp(this.cpu.cycles);
    const video = inspectVdp(this.vdp);
    return { ...video, registers: [...video.registers, ...this.ports.psg.inspect()] };
  }

  pokeVideo(memory: number, offset: number, value: number): void {
    const bytes = memory === VideoSpace.vram ? this.vdp.vram : this.vdp.cram;
    bytes[offset % bytes.length] = value;
  }

  rgbOf(raw: number): number {
    return rgbOf(raw, this.system === 'gg');
  }

  private restoreCpuAndFlags({ cycles, parts }: Snapshot): void {
    const flags = parts[Part.flags];
    restoreCpu(this.cpu, cycles, parts[Part.cpu]);
    this.nmiPending = flags[0] !== 0;
    this.callMode = flags[1] as CallMode;
    this.hasCallWrittenVdp = flags[2] !== 0;
  }

  /**
   * This is the slow path of a step. It brings the VDP up to date, takes any interrupt that is due, and sets the
   * deadline before which no other can come.
   */
  private stepWithInterrupts(): Flow {
    const { cpu } = this;
    const { beam } = this.vdp;
    beam.catchUp(cpu.cycles);
    if (this.callMode > HELD) {
      this.callMode = HELD;
      return cpu.interrupt(IDLE_BUS);
    }
    const isRequested = cpu.iff1 && beam.isInterrupting && this.callMode !== HELD;
    if (isRequested || this.nmiPending || cpu.halted) {
      cpu.deadline = 0;
      if (this.nmiPending && cpu.acceptsNmi) {
        this.nmiPending = false;
        return cpu.nmi();
      }
      if (isRequested && cpu.acceptsInterrupt && cpu.cycles >= beam.interruptCycle)
        return cpu.interrupt(IDLE_BUS);
      if (cpu.halted) return cpu.sleepUntil(isRequested ? beam.interruptCycle : beam.nextLineCycle);
    } else {
      cpu.deadline = cpu.iff1 ? beam.nextLineCycle : cpu.cycles + UNINTERRUPTED_RUN;
    }
    return cpu.execute();
  }
}
