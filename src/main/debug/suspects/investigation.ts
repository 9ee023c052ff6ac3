import type { EditEvidence } from '../../../shared/changes.ts';
import { gatherEvidence, type Evidence } from './evidence.ts';
import type { ExaminedRun } from './examined-run.ts';
import { FixSearch, isSound, type Lead, type Repair } from './fixes/fix-search.ts';
import { LineTable, type Line } from './lines/line-table.ts';
import { RomCode } from './lines/rom-code.ts';
import { Spectrum } from './lines/spectrum.ts';
import { Ranking, type Ranked } from './ranking.ts';
import { sliceFailures, type FailureSlice } from './slice/slice-failures.ts';

/** Fixes are looked for from at most this many failures, which stand for the others. */
const MAX_SEARCHES = 6;
/** While other failures wait, a search may take this share of the work that is left. */
const SEARCH_SHARE = 0.7;

/** Brings together the slices, the spectrum and the trials of fixes for all the failures of one run. */
export class Investigation {
  readonly run: ExaminedRun;
  readonly lines: LineTable;
  readonly spectrum: Spectrum;
  readonly code: RomCode;
  /** These are the tests that ran and failed. */
  readonly failed: number[];
  readonly slices: Map<number, FailureSlice>;
  private readonly evidence: Map<number, Evidence[]>;
  private readonly ranking: Ranking;
  private repairs: Repair[] = [];

  /** `editsOf` gives the edits made since a test last passed. It is called for each failure in turn. */
  constructor(run: ExaminedRun, editsOf: (test: number) => EditEvidence[]) {
    this.run = run;
    this.lines = new LineTable(run);
    this.spectrum = new Spectrum(run, this.lines);
    this.code = new RomCode(run);
    this.failed = [...run.tests.keys()].filter((test) => run.tests[test].failure && run.coverage[test]);
    this.slices = sliceFailures(run, this.failed);
    this.evidence = new Map(
      this.failed.map((test) => [
        test,
        gatherEvidence(run, this.lines, test, this.slices.get(test), editsOf(test)),
      ]),
    );
    const sliced = [...this.slices.keys()].map((test) => this.evidence.get(test)!);
    this.ranking = new Ranking(this.lines, this.spectrum, this.code, sliced);
  }

  rank(test: number): Ranked[] {
    const { kind } = this.run.tests[test].failure!;
    // A fault in a script has nothing to do with the game's code.
    const evidence = this.evidence
      .get(test)!
      .filter(({ isFailingLine }) => kind !== 'error' || isFailingLine);
    // A repair that may be for another bug speaks only for the failures that it was seen to mend.
    const repairs = this.repairs.filter(
      (repair) =>
        repair.test === test ||
        (!repair.failing.has(test) && (repair.passing || !this.isOutsideBody(test, repair))),
    );
    return this.ranking.rank(evidence, kind, this.ranking.repairsByLine(repairs));
  }

  /** Searches from the first failure, and then from each that is not yet accounted for, since there may be several bugs. */
  async tryFixes(): Promise<void> {
    const search = new FixSearch(this.run, this.lines, this.spectrum, this.code);
    this.repairs = search.repairs;
    let waiting = this.failed;
    for (let count = 0; count < MAX_SEARCHES && waiting.length > 0 && search.hasWorkLeft; count++) {
      const [first] = waiting;
      const leads = this.leadsOf(first);
      const alike = leads.length > 0 ? this.spectrum.bodiesOf(leads[0].line).failed : [first];
      const test = this.cheapestOf([first, ...waiting.filter((other) => alike.includes(other))], leads);
      const share = waiting.every((other) => alike.includes(other)) ? 1 : SEARCH_SHARE;
      await search.search(test, test === first ? leads : this.leadsOf(test), share);
      const repair = await this.proveBest(search, first);
      const explained = repair
        ? this.spectrum.testsOf(repair.lead.line).failed.filter((other) => !repair.failing.has(other))
        : alike;
      waiting = waiting.filter((other) => other !== first && !explained.includes(other));
    }
  }

  private isOutsideBody(test: number, { lead }: Repair): boolean {
    return !this.spectrum.bodiesOf(lead.line).failed.includes(test);
  }

  /** The first of the tests is kept unless another is much quicker to run. */
  private cheapestOf(tests: number[], leads: Lead[]): number {
    const sites = leads.map(({ site }) => site);
    const costs = tests.slice(0, 32).map((test) => this.run.retestCost(sites, [test]));
    const least = Math.min(...costs);
    return tests[costs[0] <= 2 * least ? 0 : costs.indexOf(least)];
  }

  /** An instruction is as likely as the likeliest line that had a part in it. */
  private leadsOf(test: number): Lead[] {
    const ranked = this.rank(test);
    const leads = new Map<Line, Lead>();
    for (const { evidence, score } of ranked) {
      const { site } = evidence;
      if (site === undefined) continue;
      const [{ line }] = this.lines.contributionsTo(site);
      const likelihood = Math.exp(score - ranked[0].score);
      if (!line.isTest && !leads.has(line)) leads.set(line, { line, site, likelihood });
    }
    return [...leads.values()];
  }

  /** Proves the sound repairs of a failure's suspects, the likeliest first, until one holds. */
  private async proveBest(search: FixSearch, test: number): Promise<Repair | undefined> {
    const sound = this.rank(test).flatMap(({ repair }) => (repair && isSound(repair) ? [repair] : []));
    for (const repair of new Set(sound)) {
      await search.prove(repair);
      if (isSound(repair)) break;
    }
    return sound.find(isSound);
  }
}
