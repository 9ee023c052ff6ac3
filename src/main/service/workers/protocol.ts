import type { Diagnostic } from '../../../shared/diagnostics.ts';

/** A worker's API is a set of functions that each take one request, and may report progress before they return. */
export type WorkerApi = Record<string, (request: never, report: (progress: unknown) => void) => unknown>;

export interface WorkerCall {
  id: number;
  name: string;
  request: unknown;
}

export type WorkerMessage = { id: number } & (
  | { kind: 'progress'; progress: unknown }
  | { kind: 'result'; value: unknown }
  // Cloning an Error drops its class and its fields, so a `UserError` is sent as plain data.
  | { kind: 'userError'; message: string; diagnostics: Diagnostic[] }
  | { kind: 'fault'; error: unknown }
);
