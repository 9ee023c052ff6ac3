import type { EventName, Events, MethodName, Request, Response } from '../../shared/api/index.ts';
import type { EventMessage } from '../../shared/api/transport.ts';
import { Listeners } from '../../shared/listeners.ts';
import { dataFolder, defaultHistoryPath } from './paths.ts';
import { pipelineWorker } from './runs/pipeline-client.ts';
import { RunRegistry } from './runs/registry.ts';
import { SuiteSession } from './runs/session.ts';
import { SettingsFile } from './settings.ts';
import { HistoryClient } from './stored-runs/history-client.ts';

export interface ServiceOptions {
  dataFolder?: string;
  /** If this is false, the history is read but no run is added to it. */
  storesRuns?: boolean;
  /** If this is false, the settings start empty and last only until the service closes, consents included. */
  storesSettings?: boolean;
}

/** These are the handlers of the methods whose names start with `Domain.`, or by default of all methods. */
export type Handlers<Domain extends string = string> = {
  [Name in Extract<MethodName, `${Domain}.${string}`>]: (
    request: Request<Name>,
  ) => Response<Name> | Promise<Response<Name>>;
};

export type Emit = <Name extends EventName>(name: Name, event: Events[Name]) => void;

/** Holds the state that the handlers share. */
export class ServiceContext {
  readonly dataFolder: string;
  readonly storesRuns: boolean;
  readonly events = new Listeners<EventMessage>();
  readonly notices = new Set<string>();
  readonly settings: SettingsFile;
  readonly history: HistoryClient;
  readonly runs: RunRegistry;
  readonly session: SuiteSession;
  /** This worker answers short queries, which must neither wait for a run nor be cancelled with it. */
  readonly inspector = pipelineWorker();
  private readonly cleanUps: (() => unknown)[] = [];

  constructor(options: ServiceOptions) {
    this.dataFolder = options.dataFolder ?? dataFolder();
    const onProblem = (problem: string): void => {
      this.notices.add(problem);
      this.emit('app.notice', { message: problem });
    };
    this.settings = new SettingsFile(this.dataFolder, onProblem, options.storesSettings === false);
    this.storesRuns = options.storesRuns ?? true;
    this.history = new HistoryClient(defaultHistoryPath(this.dataFolder));
    this.runs = new RunRegistry(this.history);
    this.session = new SuiteSession(this);
  }

  readonly emit: Emit = (name, event) => this.events.tell({ name, event });

  /** Registers the clean-up of a handler that holds a worker or a file. */
  onClose(cleanUp: () => unknown): void {
    this.cleanUps.push(cleanUp);
  }

  async close(): Promise<void> {
    await this.session.dispose();
    await Promise.all([
      this.history.close(),
      this.inspector.stop(),
      ...this.cleanUps.splice(0).map((cleanUp) => cleanUp()),
    ]);
  }
}
