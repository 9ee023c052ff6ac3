import { hasRun, type TestResult } from '../../../shared/results.ts';
import type { HazardDetector } from '../../emulator/hazards.ts';
import { Flow, type BusObserver } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import { Owner } from '../../runner/code-owners.ts';
import type { RunContext, RunObserver } from '../../runner/run-observer.ts';
import { watchBankSwitches } from './bank-under-pc.ts';
import { InterruptHandlers } from './interrupt-handlers.ts';
import { UnwrittenRam } from './unwritten-ram.ts';
import { WarningLog, type Step } from './warning-log.ts';

/** Gives each test the warnings of its body, and of the hooks and set-up since the last verdict. */
class WarningObserver implements RunObserver {
  readonly sparseBus: Partial<BusObserver>[];
  private readonly context: RunContext;
  private readonly log: WarningLog;
  private readonly hazards: HazardDetector;
  private readonly ram: UnwrittenRam;
  private readonly handlers: InterruptHandlers;
  /** This is the last step of the user's own code inside an interrupt handler. */
  private latestInHandler: Step = { site: 0, cycle: -1 };
  /** This is the step that has just entered a handler. It is set only while the machine's rules check that entry. */
  private entry: Step | null = null;

  constructor(context: RunContext) {
    const { machine } = context.harness;
    const log = new WarningLog(context);
    this.context = context;
    this.log = log;
    this.hazards = machine.watchHazards((kind, description) =>
      log.raise(kind, this.entry ?? log.runningStep, description),
    );
    this.ram = new UnwrittenRam(context, log, this.hazards);
    this.handlers = new InterruptHandlers(machine, log);
    this.sparseBus = [this.hazards.bus, this.ram, watchBankSwitches(context, log)];
  }

  interruptTraceBlock(traceBlock: TraceBlock): void {
    const { suite, harness } = this.context;
    const last = traceBlock.length - 1;
    const flow = traceBlock.flowAt(last);
    const step = { site: traceBlock.siteAt(last), cycle: harness.machine.cycles - traceBlock.cyclesAt(last) };
    if (flow === Flow.interrupt) {
      this.entry = step;
      this.handlers.entered(step.site, this.hazards.interruptEntered());
      this.entry = null;
      return;
    }
    if (flow !== Flow.sleep && suite.owners.ownerOf(step.site) === Owner.user) this.latestInHandler = step;
    if (flow === Flow.return) this.handlers.returned(this.latestInHandler);
  }

  testStarted(): void {
    this.log.bodyStart = this.context.harness.machine.cycles;
    this.handlers.forget();
  }

  bodyEnded(): void {
    this.log.bodyStart = null;
  }

  testEnded(_index: number, result: TestResult): void {
    if (!hasRun(result)) return;
    this.log.bodyStart = null;
    result.warnings = this.log.take();
  }

  rewound(): void {
    this.latestInHandler = { site: 0, cycle: -1 };
    this.handlers.forget();
    this.hazards.rewound();
    this.ram.rewound();
  }
}

export function observeWarnings(context: RunContext): RunObserver {
  return new WarningObserver(context);
}
