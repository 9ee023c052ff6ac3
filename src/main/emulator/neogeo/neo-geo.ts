/** The Neo Geo, as a home console with no sound: a 68000 wired to its memory, the LSPC and the ports. */
import type { Picture, VideoInspection } from '../../../shared/graphics.ts';
import { cyclesPerFrame, type Region, type VideoTiming } from '../../../shared/systems.ts';
import {
  isInBankWindow,
  isWorkRam,
  P_BANK_SIZE,
  WORK_RAM_SIZE,
  WORK_RAM_START,
  type OtherRoms,
} from '../../program/neogeo-map.ts';
import type { Site } from '../../program/program.ts';
import { CallMode } from '../callable.ts';
import type { HazardDetector, HazardListener } from '../hazards.ts';
import { M68000 } from '../m68k/cpu.ts';
import { describeException, Vector } from '../m68k/exceptions.ts';
import { readRegisters, registerNamed, restoreCpu, saveCpu } from '../m68k/registers.ts';
import { M68K_SPEC } from '../m68k/spec.ts';
import { ADDRESS_MASK, SP } from '../m68k/state.ts';
import {
  Flow,
  VideoSpace,
  type BusObserver,
  type Fault,
  type Machine,
  type Snapshot,
  type VideoMemory,
} from '../machine.ts';
import { byteOf, NeoGeoBus, withByte } from './bus.ts';
import { NeoGeoHazards } from './hazards.ts';
import { inspectLspc } from './lspc/inspect.ts';
import { Lspc, Request } from './lspc/lspc.ts';
import { rgbOf } from './lspc/palette.ts';
import { renderScreen } from './lspc/render.ts';
import { VideoState } from './lspc/video-state.ts';
import { neoGeoTiming } from './lspc/timing.ts';
import { isPalette, NeoGeoMemory, MemoryRegion } from './memory.ts';
import { DIPSW, portName, Ports } from './ports.ts';

const WATCHDOG_FAULT: Fault = {
  kind: 'watchdog',
  message: 'The watchdog reset the machine: nothing wrote to REG_DIPSW for 8 frames',
};
const ILLEGAL = 0x4afc;
const VBLANK_LEVEL = 1;
const MASK_ALL = 7;

type Parts = [
  cpu: Int32Array,
  callMode: Uint8Array,
  ports: Float64Array,
  ...lspc: ReturnType<Lspc['save']>,
  ...memory: ReturnType<NeoGeoMemory['save']>,
];

export class NeoGeo implements Machine {
  readonly system = 'neogeo';
  readonly cpuSpec = M68K_SPEC;
  readonly timing: VideoTiming;
  readonly workRam = { start: WORK_RAM_START, size: WORK_RAM_SIZE };
  readonly watchdogPort = DIPSW;
  readonly videoMemories: VideoMemory[];
  fault: Fault | null = null;

  private readonly cpu: M68000;
  private readonly bus: NeoGeoBus;
  private readonly memory: NeoGeoMemory;
  private readonly lspc: Lspc;
  private readonly ports: Ports;
  private readonly otherRoms: OtherRoms;
  private callMode: CallMode = CallMode.none;

  /** With no system ROM the cartridge starts from its own vectors. With `isSystemRom` there is no cartridge. */
  constructor(rom: Uint8Array, otherRoms: OtherRoms, region: Region, isSystemRom = false) {
    this.timing = neoGeoTiming(region);
    this.otherRoms = otherRoms;
    this.memory = isSystemRom ? new NeoGeoMemory(null, rom) : new NeoGeoMemory(rom, otherRoms.system ?? rom);
    this.lspc = new Lspc(this.timing.linesPerFrame);
    this.ports = new Ports(this.lspc);
    this.bus = new NeoGeoBus(this.memory, this.ports);
    this.bus.cpu = this.cpu = new M68000(this.bus);
    this.cpu.reset();
    this.videoMemories = Object.entries({ vram: this.lspc.vram, palette: this.memory.palette }).map(
      ([name, words]) => ({
        name,
        size: words.length * 2,
        peek: (offset) => byteOf(words[(offset >> 1) % words.length], offset),
      }),
    );
  }

  get videoMode(): Machine['videoMode'] {
    // The Neo Geo's display is always on, and has one height.
    return { activeLines: this.timing.activeLines, isDisplayOn: true };
  }

  get cycles(): number {
    return this.cpu.cycles;
  }

  get pc(): number {
    return this.cpu.pc & ADDRESS_MASK;
  }

  /** Setting PC wakes a stopped or halted CPU. */
  set pc(address: number) {
    this.writeRegister('pc', address);
  }

  get sp(): number {
    return this.cpu.registers[SP] & ADDRESS_MASK;
  }

  set sp(address: number) {
    this.cpu.registers[SP] = address;
  }

  get interruptsEnabled(): boolean {
    return this.cpu.interruptMask === 0;
  }

  get acceptsInterrupt(): boolean {
    return this.interruptsEnabled;
  }

  get isFrameInterruptPending(): boolean {
    return (this.lspc.pending & Request.vblank) !== 0;
  }

  get halted(): boolean {
    return this.cpu.isStopped || this.cpu.isHalted;
  }

  get observer(): BusObserver | null {
    return this.bus.observer;
  }

  set observer(observer: BusObserver | null) {
    this.bus.observer = this.lspc.observer = observer;
  }

  get portOverride(): Machine['portOverride'] {
    return this.bus.portOverride;
  }

  set portOverride(override: Machine['portOverride']) {
    this.bus.portOverride = override;
  }

  get portListener(): Machine['portListener'] {
    return this.bus.portListener;
  }

  set portListener(listener: Machine['portListener']) {
    this.bus.portListener = listener;
  }

  step(): Flow {
    const { cpu } = this;
    const { pc } = cpu;
    if (cpu.cycles >= cpu.deadline && cpu.cycles >= this.ports.watchdogCycle) return this.resetByWatchdog();
    const flow = cpu.cycles < cpu.deadline ? cpu.execute() : this.stepWithInterrupts();
    if (flow === Flow.fault)
      this.fault = { kind: 'exception', message: this.explainException(pc & ADDRESS_MASK) };
    return flow;
  }

  runUntil(cycle: number): void {
    while (this.cpu.cycles < cycle) this.step();
  }

  watchHazards(report: HazardListener): HazardDetector {
    return new NeoGeoHazards(this.cpu, report);
  }

  siteOf(address: number): Site {
    return this.memory.siteOf(address & ADDRESS_MASK);
  }

  peek(address: number): number {
    return this.bus.peek(address & ADDRESS_MASK);
  }

  poke(address: number, value: number): void {
    this.bus.poke(address & ADDRESS_MASK, value & 0xff);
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
    registerNamed(name).write(this.cpu, value);
  }

  portName(port: number): string {
    return portName(port);
  }

  setButtons(player: number, buttons: readonly string[]): void {
    this.ports.controllers.hold(player, buttons);
  }

  snapshot(): Snapshot {
    const { cpu, lspc } = this;
    lspc.catchUp(cpu.cycles);
    const parts: Parts = [
      saveCpu(cpu),
      Uint8Array.of(this.callMode),
      this.ports.save(cpu.cycles),
      ...lspc.save(cpu.cycles),
      ...this.memory.save(),
    ];
    return { cycles: cpu.cycles, parts };
  }

  restore({ cycles, parts }: Snapshot): void {
    const [cpu, callMode, ports, vram, lspc, currentRaster, finishedRaster, ...memory] = parts as Parts;
    restoreCpu(this.cpu, cycles, cpu);
    this.callMode = callMode[0] as CallMode;
    this.ports.restore(cycles, ports);
    this.lspc.restore(cycles, [vram, lspc, currentRaster, finishedRaster]);
    this.memory.restore(memory);
    this.memory.applyLatch(this.ports.latch);
  }

  isRam(address: number): boolean {
    return isWorkRam(address) || isPalette(address);
  }

  mapSite(address: number, site: Site): void {
    if (isInBankWindow(address) && this.siteOf(address) !== site)
      this.memory.selectBank(Math.floor(site / P_BANK_SIZE) - 1);
  }

  skip(cycles: number): void {
    this.cpu.cycles += cycles;
  }

  beginCall(isInterruptible: boolean): void {
    const { cpu, lspc } = this;
    this.callMode = isInterruptible ? CallMode.held : CallMode.plain;
    lspc.catchUp(cpu.cycles);
    lspc.pending = 0;
    this.ports.watchdogCycle = Infinity;
    this.ports.controllers.held.fill(0);
    cpu.interruptMask = isInterruptible ? 0 : MASK_ALL;
    cpu.isTracePending = false;
    cpu.deadline = 0;
  }

  injectFrameInterrupt(): void {
    this.callMode = CallMode.injecting;
    this.lspc.pending |= Request.vblank;
    this.cpu.deadline = 0;
  }

  restoreContext({ cycles, parts }: Snapshot): void {
    const [cpu, callMode, ports, vram, lspc, currentRaster, finishedRaster, , , bank] = parts as Parts;
    restoreCpu(this.cpu, cycles, cpu);
    this.callMode = callMode[0] as CallMode;
    this.ports.restoreContext(cycles, ports);
    this.lspc.restoreBeam(cycles, [vram, lspc, currentRaster, finishedRaster]);
    if (this.memory.bank !== bank[0]) this.memory.selectBank(bank[0]);
  }

  renderScreen(): Picture {
    return renderScreen(this.videoState(), this.lspc.raster.lastFrame());
  }

  inspectVideo(): VideoInspection {
    const video = inspectLspc(this.lspc, this.videoState());
    return { ...video, registers: [...video.registers, ...this.ports.inspect()] };
  }

  pokeVideo(memory: number, offset: number, value: number): void {
    const words = memory === VideoSpace.vram ? this.lspc.vram : this.memory.palette;
    const index = (offset >> 1) % words.length;
    words[index] = withByte(words[index], offset, value & 0xff);
  }

  rgbOf(raw: number): number {
    return rgbOf(raw);
  }

  private videoState(): VideoState {
    this.lspc.catchUp(this.cpu.cycles);
    return new VideoState(this.lspc, this.memory.palette, this.ports.latch, this.otherRoms);
  }

  /**
   * This is the slow path of a step. It brings the LSPC up to date, takes any interrupt that is due, and sets the
   * deadline before which no other can come.
   */
  private stepWithInterrupts(): Flow {
    const { cpu, lspc } = this;
    lspc.catchUp(cpu.cycles);
    const nextEvent = Math.min(lspc.nextEventCycle, this.ports.watchdogCycle);
    if (cpu.isTracePending) return cpu.enterTrace();
    if (this.callMode === CallMode.injecting) {
      this.callMode = CallMode.held;
      return cpu.interrupt(VBLANK_LEVEL);
    }
    if (lspc.interruptLevel > cpu.interruptMask && !cpu.isHalted && this.callMode !== CallMode.held)
      return cpu.interrupt(lspc.interruptLevel);
    if (this.halted) {
      // Waking at each frame's end keeps a run of so many frames from lasting until the next VBlank.
      const frame = cyclesPerFrame(this.timing);
      cpu.cycles = Math.min(nextEvent, cpu.cycles - (cpu.cycles % frame) + frame);
      return Flow.sleep;
    }
    cpu.isTracePending = cpu.trace !== 0;
    if (!cpu.isTracePending) cpu.deadline = nextEvent;
    return cpu.execute();
  }

  private resetByWatchdog(): Flow {
    const { cpu, lspc, memory } = this;
    lspc.catchUp(cpu.cycles);
    lspc.reset();
    this.ports.reset(cpu.cycles);
    memory.applyLatch(this.ports.latch);
    memory.selectBank(0);
    cpu.restart();
    this.fault = WATCHDOG_FAULT;
    return Flow.fault;
  }

  /** Zester's system ROM stops with `illegal` followed by its reason, as text ending in a zero. */
  private explainException(address: number): string {
    const { cpu } = this;
    let reason = '';
    if (cpu.vector === Vector.illegal && cpu.opcode === ILLEGAL && address >> 20 === MemoryRegion.system) {
      for (let at = address + 2; this.peek(at) >= 0x20 && this.peek(at) < 0x7f; at++) {
        reason += String.fromCharCode(this.peek(at));
      }
    }
    return reason || describeException(cpu);
  }
}
