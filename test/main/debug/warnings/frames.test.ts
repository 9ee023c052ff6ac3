import { join } from 'node:path';
import { expect, test } from 'vitest';
import { watchFrameWarnings } from '../../../../src/main/debug/warnings/frame-warnings.ts';
import { createMachine } from '../../../../src/main/emulator/create-machine.ts';
import { TraceBlock } from '../../../../src/main/emulator/trace-block.ts';
import { CallStack } from '../../../../src/main/profile/call-stack.ts';
import { LabelIndex } from '../../../../src/main/program/label-index.ts';
import { Harness } from '../../../../src/main/runner/harness.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { cyclesPerFrame } from '../../../../src/shared/systems.ts';

const load = (name) => loadProgram(join(import.meta.dirname, '../../../cases/programs', name)).program;

function warningsOf(program, frames, settings = {}) {
  const machine = createMachine(program, 'ntsc');
  const [harness, calls] = [new Harness(machine), new CallStack(machine)];
  const traceBlock = new TraceBlock(new Uint8Array(program.rom.length));
  const watch = watchFrameWarnings({
    program,
    settings,
    labels: new LabelIndex(program),
    harness,
    calls,
    traceBlock,
  });
  const end = frames * cyclesPerFrame(machine.timing);
  while (machine.cycles < end) {
    traceBlock.begin(machine.siteOf(machine.pc), machine.cycles, end - 1, calls.stackLimit);
    harness.runTraceBlock(traceBlock);
    watch.traceBlockRan();
    calls.follow(traceBlock.siteAt(traceBlock.length - 1), traceBlock.flowAt(traceBlock.length - 1));
  }
  return watch.take();
}

test('a Master System game gets its warnings, with cycles from power-on', () => {
  expect(warningsOf(load('too-fast-game.asm'), 2)).toMatchObject([
    { kind: 'unwritten-ram', location: { line: 18 }, cycle: 50, message: expect.stringContaining('$C123') },
    {
      kind: 'vdp-too-fast',
      location: { line: 21 },
      cycle: 104,
      message: expect.stringContaining('21 cycles'),
    },
  ]);
});

test('a Neo Geo game gets its warnings, and the system ROM raises none', () => {
  expect(warningsOf(load('neogeo-hazards.asm'), 20)).toMatchObject([
    { kind: 'unwritten-ram', location: { line: 11 }, count: 1 },
    { kind: 'vram-too-fast', location: { line: 14 }, count: 1 },
  ]);
});
