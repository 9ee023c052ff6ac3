import type { Profile } from '../../shared/profile.ts';
import { cyclesPerFrame, type Region, type VideoTiming } from '../../shared/systems.ts';
import { timingOf } from '../emulator/create-machine.ts';
import type { Program } from '../program/program.ts';
import { CallTree } from './call-tree.ts';
import { LineFigures } from './line-figures.ts';
import type { TimeListener } from './profiler.ts';
import { RasterLog } from './raster.ts';
import { SiteCounts } from './site-counts.ts';
import type { Territory } from './territory.ts';

/** All that a replay found, which is more than every run can afford to look for. */
export interface Recording {
  profile: Profile;
  tree: CallTree;
  raster: RasterLog | null;
  counts: SiteCounts;
  lines(): LineFigures;
}

export type Findings = Pick<Profile, 'split' | 'idle' | 'routines' | 'macros' | 'frames' | 'fault'>;

/** Gathers a `Recording`. Give it the profiler's time, and `counts` the steps. */
export class Recorder {
  readonly counts: SiteCounts;
  private readonly program: Program;
  private readonly territory: Territory;
  private readonly timing: VideoTiming;
  private readonly tree: CallTree;
  private raster: RasterLog | null = null;

  constructor(program: Program, territory: Territory, timing: VideoTiming, topLevelName: string) {
    this.program = program;
    this.territory = territory;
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

  finish(findings: Findings): Recording {
    const { program, territory, tree, raster, counts, timing } = this;
    const vblankOf = (region: Region): number => {
      const { cyclesPerLine, linesPerFrame, activeLines } = timingOf(program.system, region);
      return (linesPerFrame - activeLines) * cyclesPerLine;
    };
    let lines: LineFigures | undefined;
    return {
      profile: {
        timing: { ...timing },
        vblank: { ntsc: vblankOf('ntsc'), pal: vblankOf('pal') },
        ...findings,
      },
      tree,
      raster,
      counts,
      lines: () => (lines ??= new LineFigures(program, territory, counts)),
    };
  }
}
