/**
 * The Neo Geo against real time, without drawing. The program never idles: each round moves 96 objects, writes them
 * to VRAM, sums a buffer and divides, with VBlank on. Each figure is the median of five runs of 300 frames, in CPU
 * time, after one run to warm up.
 */
import { join } from 'node:path';
import { combineObservers } from '../../src/main/emulator/bus-observers.ts';
import { createMachine } from '../../src/main/emulator/create-machine.ts';
import type { BusObserver } from '../../src/main/emulator/machine.ts';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { cpuTime, medianOf, report } from './measure.ts';

const FRAMES = 300;
const { program } = loadProgram(join(import.meta.dirname, 'neogeo/busy.asm'));

function timesRealTime(observer: BusObserver | null): number {
  const machine = createMachine(program, 'ntsc');
  machine.observer = observer;
  const { cyclesPerLine, linesPerFrame, clockRate } = machine.timing;
  const cycles = FRAMES * cyclesPerLine * linesPerFrame;
  const measure = (): number =>
    ((cycles / clockRate) * 1000) / cpuTime(() => machine.runUntil(machine.cycles + cycles));
  measure();
  const speed = medianOf(5, measure);
  if (machine.fault) throw new Error(machine.fault.message);
  return speed;
}

report('a busy program, over real time', timesRealTime(null), 'x', { atLeast: 20 });
report('the same with an observer on the bus', timesRealTime(combineObservers([{ write() {} }])), 'x');
