/** These are the parts of Zester's JSON that the extension reads. Every `file` is a path from the workspace folder. */
import type { Diagnostic, SourceLocation } from '../../../../src/shared/diagnostics.ts';
import type { RoutineProfile, TestResult, TestTitle } from '../../../../src/shared/results.ts';

export type ListedTest = TestTitle & { id: string };
export type ReportedTest = TestResult & { id: string };

export interface ListedSuite {
  file: string;
  tests: ListedTest[];
  diagnostics: Diagnostic[];
  filesRead: string[];
}

export interface SuiteError {
  file: string;
  message: string;
  diagnostics?: Diagnostic[];
}

/** This is the output of `zester test --list --json`. */
export interface TestList {
  suites: ListedSuite[];
  errors: SuiteError[];
}

/** This is a line of `zester test --reporter jsonl`. */
export type RunEvent =
  | { event: 'start' | 'end' }
  | ({ event: 'test'; file: string } & ReportedTest)
  | { event: 'suite'; file: string; routines: RoutineProfile[]; diagnostics: Diagnostic[] }
  | ({ event: 'error' } & SuiteError)
  | {
      event: 'problem';
      kind: string;
      message: string;
      file?: string;
      location?: SourceLocation;
      test?: object;
    };

/** Returns undefined for text that is not JSON, such as what a Zester that has crashed may print. */
export function parseReport<Report>(text: string): Report | undefined {
  try {
    return JSON.parse(text) as Report;
  } catch {
    return undefined;
  }
}
