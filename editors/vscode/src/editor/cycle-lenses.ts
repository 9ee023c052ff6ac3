import * as vscode from 'vscode';
import type { RoutineProfile } from '../../../../src/shared/results.ts';
import type { ReportedTest } from '../zester/reports.ts';
import { fileIn } from './places.ts';
import { RoutineCosts, type RoutineCost } from './routine-costs.ts';

/** Edits since the run may have moved a label, so this looks for the nearest line that now defines it. */
function rowOf({ name, location }: RoutineCost, lines: string[]): number | undefined {
  const recorded = location.line - 1;
  const defines = (text: string): boolean =>
    text.trimStart().startsWith(name) && !/[\w.]/.test(text.trimStart().charAt(name.length));
  const rows = lines.flatMap((text, row) => (defines(text) ? [row] : []));
  const [nearest] = rows.sort((a, b) => Math.abs(a - recorded) - Math.abs(b - recorded));
  // A C function's line starts with its type, and a local label's name holds its parent's.
  const shortName = name.split(/[\W_]/).findLast(Boolean) ?? name;
  const isUnmoved =
    lines[recorded]?.includes(shortName) && (nearest === undefined || /\(/.test(lines[recorded]));
  return isUnmoved ? recorded : nearest;
}

/** Shows above each routine what it cost in the latest run that called it. */
export class CycleLenses implements vscode.CodeLensProvider {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changed.event;
  private readonly costsBySuite = new Map<string, RoutineCosts>();
  /** Maps a file's path to its routines by name. */
  private readonly byFile = new Map<string, Map<string, RoutineCost>>();

  addRun(
    folder: vscode.Uri,
    suitePath: string,
    routines: RoutineProfile[],
    testsThatRan: ReportedTest[],
  ): void {
    const costs = this.costsBySuite.get(suitePath) ?? new RoutineCosts();
    this.costsBySuite.set(suitePath, costs);
    for (const cost of costs.addRun(routines, testsThatRan)) {
      const path = fileIn(folder, cost.location.file).fsPath;
      this.byFile.set(path, (this.byFile.get(path) ?? new Map()).set(cost.name, cost));
    }
    this.changed.fire();
  }

  provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    const costs = this.byFile.get(document.uri.fsPath);
    if (!costs) return [];
    const lines = document.getText().split('\n');
    return [...costs.values()].flatMap((cost) => {
      const row = rowOf(cost, lines);
      if (row === undefined) return [];
      return [new vscode.CodeLens(new vscode.Range(row, 0, row, 0), { title: cost.text, command: '' })];
    });
  }
}
