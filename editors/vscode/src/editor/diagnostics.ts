import * as vscode from 'vscode';
import type { Diagnostic } from '../../../../src/shared/diagnostics.ts';
import { plainWarning } from '../../../../src/shared/warnings.ts';
import type { ReportedTest } from '../zester/reports.ts';
import { placeOf } from './places.ts';

type Placed = [file: vscode.Uri, diagnostic: vscode.Diagnostic];

/** A suite's entry for its build has this key, which is no test's id. */
const BUILD = '';

function placed(
  folder: vscode.Uri,
  { severity, message, location, macroStack = [] }: Diagnostic,
  code?: string,
): Placed[] {
  if (!location) return [];
  const { uri, range } = placeOf(folder, location);
  const { Error, Warning } = vscode.DiagnosticSeverity;
  const diagnostic = new vscode.Diagnostic(range, message, severity === 'error' ? Error : Warning);
  const relatedInformation = macroStack.map(
    (call) => new vscode.DiagnosticRelatedInformation(placeOf(folder, call), `${call.macro} is called here`),
  );
  return [[uri, Object.assign(diagnostic, { source: 'Zester', code, relatedInformation })]];
}

/** Shows each suite's latest build errors, and each test's latest hardware warnings. Call `publish` after changes. */
export class Diagnostics {
  private readonly collection = vscode.languages.createDiagnosticCollection('zester');
  private readonly bySuite = new Map<string, Map<string, Placed[]>>();

  setBuild(folder: vscode.Uri, suitePath: string, diagnostics: Diagnostic[]): void {
    const entries = diagnostics.flatMap((diagnostic) => placed(folder, diagnostic));
    this.entriesOf(suitePath).set(BUILD, entries);
  }

  setWarnings(folder: vscode.Uri, suitePath: string, { id, warnings }: ReportedTest): void {
    const entries = warnings.flatMap(({ kind, message, location }) =>
      placed(folder, { severity: 'warning', message: plainWarning(message), location }, kind),
    );
    this.entriesOf(suitePath).set(id, entries);
  }

  /** Drops the warnings of tests that no longer exist, since no run would replace them. */
  keepTests(suitePath: string, ids: Set<string>): void {
    const entries = this.entriesOf(suitePath);
    for (const id of entries.keys()) if (id !== BUILD && !ids.has(id)) entries.delete(id);
  }

  forget(suitePath: string): void {
    this.bySuite.delete(suitePath);
  }

  publish(): void {
    // Many tests can break one rule at one line, and many suites can share a file that does not assemble.
    const distinct = new Map<string, [vscode.Uri, vscode.Diagnostic[]]>();
    for (const entries of this.bySuite.values()) {
      for (const [uri, diagnostic] of [...entries.values()].flat()) {
        const key = [uri, diagnostic.range.start.line, diagnostic.code ?? diagnostic.message].join('\n');
        distinct.set(key, [uri, [diagnostic]]);
      }
    }
    this.collection.clear();
    this.collection.set([...distinct.values()]);
  }

  dispose(): void {
    this.collection.dispose();
  }

  private entriesOf(suitePath: string): Map<string, Placed[]> {
    if (!this.bySuite.has(suitePath)) this.bySuite.set(suitePath, new Map());
    return this.bySuite.get(suitePath)!;
  }
}
