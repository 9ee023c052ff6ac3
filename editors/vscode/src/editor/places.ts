import { resolve } from 'node:path';
import * as vscode from 'vscode';
import type { SourceLocation } from '../../../../src/shared/diagnostics.ts';

/** Zester knows no columns. VS Code cuts a range that goes this far off at the end of its line. */
const END_OF_LINE = 10_000;

export function fileIn(folder: vscode.Uri, path: string): vscode.Uri {
  return vscode.Uri.file(resolve(folder.fsPath, path));
}

export function placeOf(folder: vscode.Uri, { file, line }: SourceLocation): vscode.Location {
  const row = Math.max(line - 1, 0);
  return new vscode.Location(fileIn(folder, file), new vscode.Range(row, 0, row, END_OF_LINE));
}
