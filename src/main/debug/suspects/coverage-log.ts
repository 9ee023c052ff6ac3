import { Flow } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import type { Site } from '../../program/program.ts';
import { Owner, type CodeOwners } from '../../runner/code-owners.ts';
import type { Coverage } from './examined-run.ts';

/** V8 reloads an imported binding on every use, so the hot loop keeps local copies. */
const { interrupt: INTERRUPT, sleep: SLEEP } = Flow;
const USER = Owner.user;

/** Notes which of the user's instructions run, and when each last did. */
export class CoverageLog {
  private readonly romOwners: Uint8Array;
  private readonly isLogged: Uint8Array;
  private readonly moments: Float64Array;
  private sites: Site[] = [];

  constructor({ romOwners }: CodeOwners) {
    this.romOwners = romOwners;
    this.isLogged = new Uint8Array(romOwners.length);
    this.moments = new Float64Array(romOwners.length);
  }

  /** The block must have been run in the regions of `CodeOwners.romOwners`, so that all its steps have one owner. */
  add(traceBlock: TraceBlock): void {
    const { isLogged, moments } = this;
    if (this.romOwners[traceBlock.siteAt(0)] !== USER) return;
    let moment = traceBlock.startCycle;
    for (let index = 0; index < traceBlock.length; moment += traceBlock.cyclesAt(index++)) {
      const site = traceBlock.siteAt(index);
      const flow = traceBlock.flowAt(index);
      if (flow === INTERRUPT || flow === SLEEP) continue;
      moments[site] = moment;
      if (isLogged[site]) continue;
      isLogged[site] = 1;
      this.sites.push(site);
    }
  }

  /** Returns what has run since the last call. */
  drain(): Coverage {
    const coverage: Coverage = new Map();
    for (const site of this.sites) {
      coverage.set(site, this.moments[site]);
      this.isLogged[site] = 0;
    }
    this.sites = [];
    return coverage;
  }
}
