import type { Site } from '../../../program/program.ts';
import type { ExaminedRun, Retest, RomPatch } from '../examined-run.ts';
import type { Line, LineTable } from '../lines/line-table.ts';
import type { RomCode } from '../lines/rom-code.ts';
import type { Spectrum } from '../lines/spectrum.ts';
import { alterationsAt, type Alteration } from './alterations.ts';

/** A lead is an instruction that a failing test ran, and how likely its line is to be the cause, from 0 to 1. */
export interface Lead {
  line: Line;
  site: Site;
  likelihood: number;
}

/** This is an alteration that made at least one failing test pass. */
export interface Repair {
  /** This is the test that it was found from. */
  test: number;
  lead: Lead;
  alteration: Alteration;
  patches: RomPatch[];
  /** These are the shares, of a sample of the tests whose bodies run the line, that it mended and that it broke. */
  mended: number;
  broken: number;
  /** These tests were seen to fail with it. */
  failing: Set<number>;
  /** If a whole run has borne the repair out, these are the tests that passed in it. */
  passing?: Set<number>;
}

/** All the trials for one run share this much work. The first whole run to prove a repair is always made. */
const MAX_WORK = 64_000_000;
const MAX_PROOF_WORK = 60_000_000;
const MAX_PROOFS = 3;
const MAX_LEADS = 150;
/** A repair is checked on at most this many of the failing tests that run its line, and as many of the passing ones. */
const SAMPLE_SIZE = 8;
/** Patching one expansion of a line is about this much work. */
const WORK_TO_PATCH = 300;
/** Once a line has a sound repair, trials go on only while they are at least this likely beside it. */
const MIN_RELATIVE_ODDS = 0.02;

/** Returns at most `count` items, evenly spread. */
function sample<Item>(items: Item[], count: number): Item[] {
  const size = Math.min(count, items.length);
  return Array.from({ length: size }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / size)]);
}

const ascending = (tests: number[]): number[] => tests.toSorted((a, b) => a - b);

export const isSound = ({ mended, broken }: Repair): boolean => mended === 1 && broken === 0;

/** Alters the likeliest lines one at a time, and runs the tests again. */
export class FixSearch {
  readonly repairs: Repair[] = [];
  private readonly run: ExaminedRun;
  private readonly lines: LineTable;
  private readonly spectrum: Spectrum;
  private readonly code: RomCode;
  private work = 0;
  private proofs = 0;
  private proofWork = 0;

  constructor(run: ExaminedRun, lines: LineTable, spectrum: Spectrum, code: RomCode) {
    this.run = run;
    this.lines = lines;
    this.spectrum = spectrum;
    this.code = code;
  }

  get hasWorkLeft(): boolean {
    return this.run.retest !== undefined && this.work < MAX_WORK;
  }

  /** Looks for what makes one test pass, with this share of the work that is left. The leads are the likeliest first. */
  async search(test: number, leads: Lead[], share: number): Promise<void> {
    const limit = this.work + (MAX_WORK - this.work) * share;
    const trials = leads
      .slice(0, MAX_LEADS)
      .flatMap((lead) => alterationsAt(this.code, lead.site).map((alteration) => ({ lead, alteration })))
      .map((trial) => ({ ...trial, odds: trial.lead.likelihood * trial.alteration.plausibility }))
      .sort((a, b) => b.odds - a.odds);
    const soundLines = new Set<Line>();
    let minOdds = 0;
    for (const { lead, alteration, odds } of trials) {
      if (odds < minOdds || this.work >= limit) break;
      if (soundLines.has(lead.line) || this.work + this.run.retestCost([lead.site], [test]) > MAX_WORK)
        continue;
      const repair = await this.attempt(test, lead, alteration);
      if (!repair) continue;
      this.repairs.push(repair);
      if (!isSound(repair)) continue;
      soundLines.add(lead.line);
      minOdds ||= odds * MIN_RELATIVE_ODDS;
    }
  }

  /** Runs every test from power-on with a sound repair, unless too many such runs have been made already. */
  async prove(repair: Repair): Promise<void> {
    const { tests } = this.run;
    const all = [...tests.keys()].filter((test) => tests[test].status !== 'skipped');
    const isAffordable = this.proofWork + this.run.retestCost([], all) <= MAX_PROOF_WORK;
    if (repair.passing || this.proofs >= MAX_PROOFS || (this.proofs > 0 && !isAffordable)) return;
    const { passed, work } = await this.run.retest!(repair.patches, all, true);
    this.proofs++;
    this.proofWork += work;
    const { failed } = this.spectrum.bodiesOf(repair.lead.line);
    const passedBefore = all.filter((test) => tests[test].status === 'passed');
    repair.failing = new Set(all.filter((test) => !passed.has(test)));
    repair.mended = shareIn(passed, [...new Set([repair.test, ...failed])]);
    repair.broken = 1 - shareIn(passed, passedBefore);
    if (isSound(repair)) repair.passing = passed;
  }

  private async attempt(test: number, lead: Lead, alteration: Alteration): Promise<Repair | null> {
    const patchesAt = (sites: Site[]): RomPatch[] => {
      this.work += sites.length * WORK_TO_PATCH;
      return sites.flatMap((site) => {
        const bytes = alteration.bytesAt(site);
        return bytes ? [{ site, bytes }] : [];
      });
    };
    // Most trials fail, so at first only the expansions that this test runs are patched.
    const expansions = this.lines.expansionsOf(lead.site);
    const reached = expansions.filter((site) => this.run.coverage[test]!.has(site));
    if (!(await this.retest(patchesAt(reached), [test])).passed.has(test)) return null;

    const patches = patchesAt(expansions);
    const tests = this.spectrum.bodiesOf(lead.line);
    const affordable = (MAX_WORK - this.work) / (4 * this.run.retestCost([lead.site], [test]));
    const size = Math.max(1, Math.min(SAMPLE_SIZE, Math.floor(affordable)));
    const others = sample(
      tests.failed.filter((other) => other !== test),
      size,
    );
    const passing = sample(tests.passed, size);
    const rest = ascending([...others, ...passing]);
    const passed = rest.length > 0 ? (await this.retest(patches, rest)).passed : new Set<number>();
    const mended = shareIn(passed.add(test), [test, ...others]);
    const failing = new Set(rest.filter((other) => !passed.has(other)));
    return { test, lead, alteration, patches, failing, mended, broken: 1 - shareIn(passed, passing) };
  }

  private async retest(patches: RomPatch[], tests: number[]): Promise<Retest> {
    const outcome = await this.run.retest!(patches, tests, false);
    this.work += outcome.work;
    return outcome;
  }
}

function shareIn(passed: Set<number>, tests: number[]): number {
  return tests.length === 0 ? 1 : tests.filter((test) => passed.has(test)).length / tests.length;
}
