import type { Warning } from '../../shared/results.ts';
import { Rules } from '../debug/warnings/rules.ts';
import type { WarningLog } from '../debug/warnings/warning-log.ts';
import { Flow, type BusObserver } from '../emulator/machine.ts';
import type { CallStack } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import { CodeOwners } from '../runner/code-owners.ts';
import type { GameWatch, WatchedGame } from '../runner/driving/game-watch.ts';

/** V8 reloads an imported binding on every use, so the hot path keeps a local copy. */
const INTERRUPT = Flow.interrupt;

/** Checks the hardware's rules through a game's tests. */
export class GameWarnings implements GameWatch {
  readonly bus: Partial<BusObserver>[];
  readonly muter: Partial<BusObserver>;
  readonly log: WarningLog;
  private readonly rules: Rules;
  private readonly calls: CallStack;

  constructor(game: WatchedGame) {
    const rules = (this.rules = new Rules({ ...game, owners: new CodeOwners(game.program, null) }));
    this.calls = game.calls;
    this.bus = rules.bus;
    this.muter = rules.ram.muter();
    this.log = rules.log;
    this.log.firstCycle = 0;
  }

  traceBlockRan(flow: Flow): void {
    if (this.calls.interruptDepth > 0 || flow === INTERRUPT) this.rules.interruptTraceBlockRan();
  }

  poked(site: Site): void {
    this.rules.ram.poked(site);
  }

  rewound(): void {
    this.rules.rewound();
  }

  save(): () => void {
    const { ram } = this.rules;
    const written = ram.save();
    return () => ram.restore(written);
  }
}

/** Adds warnings to a list that has one for each rule and line. Their moments are `offset` cycles later there. */
export function addWarnings(list: Warning[], added: readonly Warning[], offset = 0): void {
  const keyOf = ({ kind, location, address, label }: Warning): string =>
    [kind, ...(location ? [location.line, location.file] : [address, label])].join();
  for (const warning of added) {
    const known = list.find((each) => keyOf(each) === keyOf(warning));
    if (known) known.count += warning.count;
    else list.push({ ...warning, ...(warning.cycle !== undefined && { cycle: warning.cycle + offset }) });
  }
}
