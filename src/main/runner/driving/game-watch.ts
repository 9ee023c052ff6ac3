import type { RunSettings } from '../../../shared/results.ts';
import type { BusObserver, Flow } from '../../emulator/machine.ts';
import type { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import type { RunContext } from '../run-observer.ts';

/** This checks the hardware's rules as a game test runs. `runner` may not import `debug`, so the caller passes it in. */
export interface GameWatch {
  readonly bus: Partial<BusObserver>[];
  /** This goes after `bus` while the game plays. It mutes the addresses whose accesses can break no rule. */
  readonly muter: Partial<BusObserver>;
  /** Runs after each trace block, before the call stack follows its last step. */
  traceBlockRan(flow: Flow): void;
  /** Takes note of a write to RAM that no instruction made. */
  poked(site: Site): void;
  /** Runs whenever the machine's state has been put back. */
  rewound(): void;
  /** Returns a function that gives the watch its present state again. */
  save(): () => void;
}

export type WatchedGame = { program: Program; settings: RunSettings; labels: LabelIndex } & Pick<
  RunContext,
  'harness' | 'calls' | 'traceBlock'
>;
