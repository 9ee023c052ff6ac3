import type { Both, Side } from '../../../../shared/changes.ts';
import type { Moment } from '../../../../shared/debug.ts';
import { OUTSIDE_ROM } from '../../../program/program.ts';
import type { Relocation } from '../relocation.ts';
import type { Edit } from '../source/edits.ts';
import type { Version } from '../source/version.ts';
import type { Cell } from './cells.ts';
import { NO_ORIGINS, union, type Findings, type Origins } from './findings.ts';
import type { MemoryDifferences } from './memory-differences.ts';
import type { Access, Code, Step } from './step-stream.ts';

export const SIDES: Side[] = ['passed', 'failed'];

export interface Shared {
  versions: Both<Version>;
  relocation: Relocation;
  memory: MemoryDifferences;
  findings: Findings;
}

export function differs({ register, mask }: Cell, one: number[], other: number[]): boolean {
  return ((one[register] ^ other[register]) & mask) !== 0;
}

export function usesStack({ code }: Step): boolean {
  return code.addressReads.some(({ isStackPointer }) => isStackPointer);
}

export function originsAt(edits: Edit[], { passed, failed }: Both<Moment>, isSure: boolean): Origins {
  return [...new Set(edits)].map((edit) => ({ edit, passed, failed, isSure }));
}

/**
 * Follows the differences between two runs of one thread through the instructions that both run. A difference gets an
 * origin only from an edit, so one that comes from timing or from a shifted address is never blamed on anything.
 */
export class Differences {
  /** This holds the cells that differ, and have an origin. */
  readonly registers = new Map<Cell, Origins>();
  private readonly shared: Shared;

  constructor(shared: Shared) {
    this.shared = shared;
  }

  /** Takes one step of each run, of the same line. Returns the origins of whatever differed in it or in what it read. */
  follow(steps: Both<Step>): Origins {
    const { passed, failed } = steps;
    const { findings, memory } = this.shared;
    const own = this.ownOrigins(steps);
    const differing = (cells: Cell[], known = NO_ORIGINS): Origins => {
      let origins = known;
      for (const cell of cells)
        if (differs(cell, passed.before, failed.before))
          origins = union(origins, this.registers.get(cell) ?? NO_ORIGINS);
      return origins;
    };
    const address = differing(failed.code.addressReads, own);
    const bytes = failed.reads.map((read, index) =>
      this.originsOfRead(steps, passed.reads.at(index), read, address),
    );
    const isAddressData = failed.reads.length + failed.writes.length === 0;
    const all = bytes.reduce(union, differing(failed.code.reads, isAddressData ? address : own));
    const originsOf = (target: Cell | number): Origins => {
      const source = own.length === 0 ? failed.code.sources.get(target) : undefined;
      return source === undefined
        ? all
        : typeof source === 'number'
          ? (bytes[source] ?? all)
          : differing(source);
    };

    const isOnStack = failed.writes.length > 0 && usesStack(failed);
    for (let index = 0; index < Math.max(passed.writes.length, failed.writes.length); index++) {
      const [old, now] = [passed.writes.at(index), failed.writes.at(index)];
      const isMisplaced = !isOnStack && (!old || !now || memory.siteOf('passed', old) !== now.site);
      const value = old?.value === now?.value ? NO_ORIGINS : originsOf(index);
      const origins = isMisplaced ? union(value, address) : value;
      if (old && now) memory.writeBoth(old, now, origins, isOnStack);
      else memory.write(old ? 'passed' : 'failed', (old ?? now)!, origins, isOnStack);
      findings.note('passing', origins);
    }
    if (passed.output !== failed.output) {
      findings.note('output', union(all, address));
      findings.firstDifference ??= {
        passed: passed.moment,
        failed: failed.moment,
        effect: 'output',
        instruction: failed.code.text,
      };
    }
    if (all.length > 0 || this.registers.size > 0) this.writeRegisters(steps, own.length > 0, originsOf);
    return passed.flow === failed.flow ? all : union(all, address);
  }

  private writeRegisters(
    { passed, failed }: Both<Step>,
    isEdited: boolean,
    originsOf: (cell: Cell) => Origins,
  ): void {
    const { relocation, findings } = this.shared;
    const cells = isEdited ? [...passed.code.writes, ...failed.code.writes] : failed.code.writes;
    // An exchange reads the cells that it writes, so all are worked out before any is stored.
    const results = cells.map((cell) => {
      const isRelocated =
        isEdited && relocation.isSame(passed.after[cell.register], failed.after[cell.register]);
      return differs(cell, passed.after, failed.after) && !isRelocated ? originsOf(cell) : NO_ORIGINS;
    });
    cells.forEach((cell, index) => {
      if (results[index].length === 0) return void this.registers.delete(cell);
      this.registers.set(cell, results[index]);
      if (isEdited) findings.note('passing', results[index]);
    });
  }

  /** Returns the edits that made the instruction itself another. */
  private ownOrigins({ passed, failed }: Both<Step>): Origins {
    if (passed.code.causes.length + failed.code.causes.length === 0) return NO_ORIGINS;
    const { findings } = this.shared;
    const moments = { passed: passed.moment, failed: failed.moment };
    findings.note('none', originsAt(failed.code.edits, moments, true));
    if (this.isSameInstruction(passed.code, failed.code)) return NO_ORIGINS;
    const causes = [...new Set([...failed.code.causes, ...passed.code.causes])];
    const readsBefore = [...passed.code.reads, ...passed.code.addressReads];
    const isSure =
      !readsBefore.some((cell) => this.registers.has(cell) && differs(cell, passed.before, failed.before)) &&
      !passed.reads.some(
        (read) => this.shared.memory.originsAt(this.shared.memory.siteOf('passed', read)).length > 0,
      );
    const origins = originsAt(causes, moments, isSure);
    findings.note('none', origins);
    findings.addCycles(causes, failed.cycles - passed.cycles);
    return origins;
  }

  private isSameInstruction(passed: Code, failed: Code): boolean {
    return (
      passed.pattern === failed.pattern &&
      passed.addresses.every((address, index) =>
        this.shared.relocation.isSame(address, failed.addresses[index]),
      )
    );
  }

  private originsOfRead(
    steps: Both<Step>,
    passed: Access | undefined,
    failed: Access,
    address: Origins,
  ): Origins {
    const { memory, versions, findings } = this.shared;
    if (passed?.value === failed.value) return NO_ORIGINS;
    if (!passed) return address;
    if (failed.site >= OUTSIDE_ROM) {
      const stored = memory.originsAt(failed.site);
      return memory.areTwins(passed, failed) ? stored : union(address, stored);
    }
    const [old, now] = [versions.passed.statementAt(passed.site), versions.failed.statementAt(failed.site)];
    // An edited byte is not to blame for being read by a pointer that had already gone astray.
    const isSure = address.length === 0;
    const moments = { passed: steps.passed.moment, failed: steps.failed.moment };
    const data = originsAt([...(now?.causes ?? []), ...(old?.causes ?? [])], moments, isSure);
    const shifts =
      data.length === 0 && isSure && old?.key !== now?.key ? this.editsAbove(passed, failed) : [];
    const origins = union(data, originsAt(shifts, moments, true));
    findings.note('passing', origins);
    return union(address, origins);
  }

  /** A row that is added to a table, or taken out of it, makes the same index give another row. */
  private editsAbove(passed: Access, failed: Access): Edit[] {
    const { versions } = this.shared;
    return [...versions.failed.editsSinceLabel(failed.site), ...versions.passed.editsSinceLabel(passed.site)];
  }
}
