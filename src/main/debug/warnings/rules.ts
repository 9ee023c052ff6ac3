import type { HazardDetector } from '../../emulator/hazards.ts';
import { Flow, type BusObserver } from '../../emulator/machine.ts';
import { Owner } from '../../runner/code-owners.ts';
import { watchBankSwitches } from './bank-under-pc.ts';
import { InterruptHandlers } from './interrupt-handlers.ts';
import { findRamOverlaps } from './ram-overlap.ts';
import { UnwrittenRam } from './unwritten-ram.ts';
import { WarningLog, type Step } from './warning-log.ts';
import type { WatchedRun } from './watched-run.ts';

const NO_STEP: Step = { site: 0, cycle: -1 };

/** Checks the rules that hold for every kind of run, and logs what breaks them. */
export class Rules {
  readonly log: WarningLog;
  /** The caller must attach these to the machine's bus. They do not need the accesses that `Machine.mute` silences. */
  readonly bus: Partial<BusObserver>[];
  readonly ram: UnwrittenRam;
  readonly handlers: InterruptHandlers;
  private readonly run: WatchedRun;
  private readonly hazards: HazardDetector;
  /** This is the last step of the user's own code inside an interrupt handler. */
  private latestInHandler = NO_STEP;
  /** This is the step that has just entered a handler. It is set only while the machine's rules check that entry. */
  private entry: Step | null = null;

  constructor(run: WatchedRun) {
    const { machine } = run.harness;
    const log = new WarningLog(run);
    this.run = run;
    this.log = log;
    this.hazards = machine.watchHazards((kind, description) =>
      log.raise(kind, this.entry ?? log.runningStep, description),
    );
    this.ram = new UnwrittenRam(run, log, this.hazards);
    this.handlers = new InterruptHandlers(machine, log);
    this.bus = [this.hazards.bus, this.ram, watchBankSwitches(run, log)];
    log.addLayoutWarnings(findRamOverlaps(run.program));
  }

  /** Call after each trace block that enters an interrupt or is inside one, before the call stack follows it. */
  interruptTraceBlockRan(): void {
    const { owners, traceBlock } = this.run;
    const flow = traceBlock.flowAt(traceBlock.length - 1);
    const step = this.log.lastStep;
    if (flow === Flow.interrupt) {
      this.entry = step;
      this.handlers.entered(step.site, this.hazards.interruptEntered());
      this.entry = null;
      return;
    }
    if (flow !== Flow.sleep && owners.ownerOf(step.site) === Owner.user) this.latestInHandler = step;
    if (flow === Flow.return) this.handlers.returned(this.latestInHandler);
  }

  /** Call after a snapshot has been restored. */
  rewound(): void {
    this.latestInHandler = NO_STEP;
    this.handlers.forget();
    this.hazards.rewound();
    this.ram.rewound();
  }
}
