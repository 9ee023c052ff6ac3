import { UserError } from '../../../shared/diagnostics.ts';
import type { Mutant } from '../../../shared/mutation.ts';
import { cpuSpecOf } from '../../emulator/create-machine.ts';
import { Flow, type Instruction } from '../../emulator/machine.ts';
import type { Mutation } from '../../emulator/mutation.ts';
import type { Site, SourceMap } from '../../program/program.ts';
import type { Suite } from '../suite.ts';
import type { Baseline, TestRange } from './baseline.ts';
import { spansUnderTest, type MutationScope } from './code-under-test.ts';

export interface Patch extends Mutation {
  site: Site;
}

export interface PlannedMutant {
  mutant: Mutant;
  /** A line in a macro has one patch for each expansion. */
  patches: Patch[];
  /** The range is null when no test reaches the mutant. */
  testRange: TestRange | null;
}

function disassemble({ program, labels }: Suite, site: Site, bytes: Uint8Array): Instruction {
  const near = labels.atOrBefore(site);
  const address = near ? near.address + site - near.site : site;
  return cpuSpecOf(program.system).disassemble((at) => bytes[at - address] ?? 0, address);
}

/**
 * Returns whether an instruction may be deleted. Without an unconditional jump or return, or a call that reads inline
 * data, the CPU would run whatever bytes lie next.
 */
function canDrop({ flow, conditional }: Instruction, map: SourceMap, span: number): boolean {
  if (!conditional && (flow === Flow.jump || flow === Flow.return)) return false;
  return flow !== Flow.call || map.spanIsCode[span + 1] !== 0;
}

/** Groups the patches that make the same change to the same line, since they form one mutant. */
function groupPatches(suite: Suite, map: SourceMap, scope: MutationScope): Patch[][] {
  const { rom, system } = suite.program;
  const groups = new Map<string, Patch[]>();
  for (const span of spansUnderTest(suite, map, scope)) {
    const [site, frame] = [map.spanStart[span], map.spanFrame[span]];
    const code = rom.subarray(site, site + map.spanLength[span]);
    const instruction = disassemble(suite, site, code);
    // An `overwrite` section may have replaced part of the instruction.
    if (instruction.length !== code.length) continue;
    for (const mutation of cpuSpecOf(system).mutations(code)) {
      if (mutation.kind === 'drop' && !canDrop(instruction, map, span)) continue;
      const key = [
        map.frameFile[frame],
        map.frameLine[frame],
        instruction.text.split(/[ .]/)[0],
        mutation.kind,
      ].join();
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push({ ...mutation, site });
    }
  }
  return [...groups.values()];
}

/** Lists every mutant of a suite by file and line, in an order that is the same on every thread. */
export function planMutants(suite: Suite, baseline: Baseline, scope: MutationScope): PlannedMutant[] {
  const { rom, sourceMap, sources } = suite.program;
  // A source map from a symbol file has no macro calls, and cannot distinguish code from data.
  if (!sourceMap?.macroNames.length)
    throw new UserError('Mutation needs the source of a suite, and this is a ROM. Give Zester the source.');
  const index = suite.owners.sources;
  const lines = new Map(sources.map(({ path, text }) => [path, text?.split('\n')]));

  function plan(patches: Patch[]): PlannedMutant {
    const { tests, testRange } = baseline.reach(patches.map(({ site }) => site));
    const [{ site, kind, bytes }] = patches;
    const location = index.locationOf(index.frameAt(site))!;
    const mutant: Mutant = {
      location,
      source: lines.get(location.file)?.[location.line - 1]?.trim() ?? '',
      kind,
      original: disassemble(suite, site, rom.subarray(site, site + bytes.length)).text,
      ...(kind !== 'drop' && { mutated: disassemble(suite, site, bytes).text }),
      expansions: patches.length,
      tests,
      status: testRange ? 'untried' : 'unreached',
    };
    return { mutant, patches, testRange };
  }

  return groupPatches(suite, sourceMap, scope)
    .map(plan)
    .sort(({ mutant: { location: a } }, { mutant: { location: b } }) =>
      a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1,
    );
}
