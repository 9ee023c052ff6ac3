import type { Profile } from '../../shared/profile.ts';
import { cyclesPerFrame, type Region, type VideoTiming } from '../../shared/systems.ts';
import { timingOf } from '../emulator/create-machine.ts';
import type { Program } from '../program/program.ts';
import { CallTree } from './call-tree.ts';
import { LineFigures } from './line-figures.ts';
import type { PackedCounts } from './pack-counts.ts';
import type { TimeListener } from './profiler.ts';
import { RasterLog } from './raster.ts';
import { SiteCounts } from './site-counts.ts';
import type { CodeClassifier } from './code-classifier.ts';

/** This is all that a replay found, which is more than every run can afford to look for. */
export interface DetailedProfile {
  profile: Profile;
  tree: CallTree;
  raster: RasterLog | null;
  counts: SiteCounts;
  lines(): LineFigures;
}

export type Findings = Pick<
  Profile,
  'split' | 'workSplit' | 'perFrame' | 'idle' | 'routines' | 'macros' | 'frames' | 'fault'
>;

/** This is what a `ProfileCollector` gathered between two cuts. */
export interface DetailSlice {
  tree: PackedCounts;
  sites: PackedCounts;
}

/** Gathers a `DetailedProfile`. Its `onTime` must listen to the profiler, and its `counts` must be given the steps. */
export class ProfileCollector {
  readonly counts: SiteCounts;
  readonly tree: CallTree;
  private readonly program: Program;
  private readonly classifier: CodeClassifier;
  private readonly timing: VideoTiming;
  private raster: RasterLog | null = null;

  constructor(program: Program, classifier: CodeClassifier, timing: VideoTiming, topLevelName: string) {
    this.program = program;
    this.classifier = classifier;
    this.timing = timing;
    this.tree = new CallTree(topLevelName);
    this.counts = new SiteCounts(program.rom.length);
  }

  logRasterFrom(frame: number): void {
    this.raster = new RasterLog(this.tree, cyclesPerFrame(this.timing), frame);
  }

  readonly onTime: TimeListener = (moment, cycles, top, isIdle, apart) => {
    const node = this.tree.add(cycles, top, isIdle, apart);
    this.raster?.add(moment, cycles, node, isIdle);
  };

  /** Returns what has been gathered since the last cut, and starts afresh. */
  cut(): DetailSlice {
    return { tree: this.tree.drain(), sites: this.counts.drain() };
  }

  /** Returns the profile of all that has been gathered, which must not have been cut. */
  finish(findings: Findings): DetailedProfile {
    return this.assemble(findings, this.tree, () => this.counts);
  }

  /** Returns the profile of some slices. Their counts by instruction are added up only if they are asked for. */
  finishSlices(findings: Findings, slices: readonly DetailSlice[]): DetailedProfile {
    return this.assemble(findings, this.tree.sumOf(slices.map(({ tree }) => tree)), () => {
      const counts = new SiteCounts(this.program.rom.length);
      for (const { sites } of slices) counts.absorbPacked(sites);
      return counts;
    });
  }

  private assemble(findings: Findings, tree: CallTree, makeCounts: () => SiteCounts): DetailedProfile {
    const { program, classifier, raster, timing } = this;
    const vblankOf = (region: Region): number => {
      const { cyclesPerLine, linesPerFrame, activeLines } = timingOf(program.system, region);
      return (linesPerFrame - activeLines) * cyclesPerLine;
    };
    let counts: SiteCounts | undefined;
    const countsOnce = (): SiteCounts => (counts ??= makeCounts());
    let lines: LineFigures | undefined;
    return {
      profile: {
        timing: { ...timing },
        vblank: { ntsc: vblankOf('ntsc'), pal: vblankOf('pal') },
        ...findings,
      },
      tree,
      raster,
      get counts() {
        return countsOnce();
      },
      lines: () => (lines ??= new LineFigures(program, classifier, countsOnce())),
    };
  }
}
