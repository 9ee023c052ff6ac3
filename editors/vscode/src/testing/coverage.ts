import * as vscode from 'vscode';
import { fileIn } from '../editor/places.ts';
import type { Coverage, LineCounts } from '../zester/lcov.ts';

const BRANCH_LABELS = ['taken', 'not taken'];
const detailsOfFiles = new WeakMap<vscode.FileCoverage, vscode.FileCoverageDetail[]>();

function lineCoverage([line, { hits, branches }]: [number, LineCounts]): vscode.StatementCoverage {
  const start = new vscode.Position(line - 1, 0);
  const directions = branches.map(
    (count, index) => new vscode.BranchCoverage(count, start, BRANCH_LABELS[index]),
  );
  return new vscode.StatementCoverage(hits, start, directions);
}

export function showCoverage(run: vscode.TestRun, folder: vscode.Uri, coverage: Coverage): void {
  for (const [path, lines] of coverage) {
    const details = [...lines].map(lineCoverage);
    const file = vscode.FileCoverage.fromDetails(fileIn(folder, path), details);
    detailsOfFiles.set(file, details);
    run.addCoverage(file);
  }
}

export async function loadDetailedCoverage(
  _run: vscode.TestRun,
  file: vscode.FileCoverage,
): Promise<vscode.FileCoverageDetail[]> {
  return detailsOfFiles.get(file) ?? [];
}
