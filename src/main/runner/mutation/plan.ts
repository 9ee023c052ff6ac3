import { UserError } from '../../../shared/diagnostics.ts';
import type { Mutant } from '../../../shared/mutation.ts';
import { cpuSpecOf } from '../../emulator/create-machine.ts';
import { Flow, type Instruction } from '../../emulator/machine.ts';
import type { Mutation } from '../../emulator/mutation.ts';
import type { Site, SourceMap } from '../../program/program.ts';
import { classifierOf } from '../profiling/suite-classifier.ts';
import type { Suite } from '../suite.ts';
import type { Baseline, TestRange } from './baseline.ts';
import { spansUnderTest, type MutationScope, type MutationTarget } from './code-under-test.ts';

export const NEEDS_SOURCE =
  'Mutation needs the source of a suite, and this is a ROM. Give Zester the source.';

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

function disassemble({ program, labels }: MutationTarget, site: Site, bytes: Uint8Array): Instruction {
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
function groupPatches(target: MutationTarget, map: SourceMap, scope: MutationScope): Map<string, Patch[]> {
  const { rom, system, sources } = target.program;
  const groups = new Map<string, Patch[]>();
  for (const span of spansUnderTest(target, map, scope)) {
    const [site, frame] = [map.spanStart[span], map.spanFrame[span]];
    const code = rom.subarray(site, site + map.spanLength[span]);
    const instruction = disassemble(target, site, code);
    // An `overwrite` section may have replaced part of the instruction.
    if (instruction.length !== code.length) continue;
    for (const mutation of cpuSpecOf(system).mutations(code)) {
      if (mutation.kind === 'drop' && !canDrop(instruction, map, span)) continue;
      const key = [
        sources[map.frameFile[frame]].path,
        map.frameLine[frame],
        instruction.text.split(/[ .]/)[0],
        mutation.kind,
      ].join();
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push({ ...mutation, site });
    }
  }
  return groups;
}

/** Lists every change to a target's code. A `key` is the same for the same change in another build of that source. */
export function findChanges(
  target: MutationTarget,
  scope: MutationScope,
): { key: string; change: Omit<Mutant, 'tests' | 'status'>; patches: Patch[] }[] {
  const { rom, sourceMap, sources } = target.program;
  // A source map from a symbol file has no macro calls, and cannot distinguish code from data.
  if (!sourceMap || !(sourceMap.macroNames.length > 0 || target.program.memoryUse))
    throw new UserError(NEEDS_SOURCE);
  const index = target.owners.sources;
  const lines = new Map(sources.map(({ path, text }) => [path, text?.split('\n')]));

  return Array.from(groupPatches(target, sourceMap, scope), ([key, patches]) => {
    const [{ site, kind, bytes }] = patches;
    const location = index.locationOf(index.frameAt(site))!;
    const change = {
      location,
      source: lines.get(location.file)?.[location.line - 1]?.trim() ?? '',
      kind,
      original: disassemble(target, site, rom.subarray(site, site + bytes.length)).text,
      ...(kind !== 'drop' && { mutated: disassemble(target, site, bytes).text }),
      expansions: patches.length,
    };
    return { key, change, patches };
  });
}

export function byLocation(
  { mutant: { location: a } }: { mutant: Mutant },
  { mutant: { location: b } }: { mutant: Mutant },
): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}

/** Lists every mutant of a suite by file and line, in an order that is the same on every thread. */
export function planMutants(suite: Suite, baseline: Baseline, scope: MutationScope): PlannedMutant[] {
  const { program, labels, owners } = suite;
  return findChanges({ program, labels, owners, isTest: classifierOf(suite).isTest }, scope)
    .map(({ change, patches }): PlannedMutant => {
      const { tests, testRange } = baseline.reach(patches.map(({ site }) => site));
      return {
        mutant: { ...change, tests, status: testRange ? 'untried' : 'unreached' },
        patches,
        testRange,
      };
    })
    .sort(byLocation);
}
