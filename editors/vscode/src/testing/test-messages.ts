/** Every message is a plain string, which VS Code never reads as Markdown. */
import * as vscode from 'vscode';
import type { SourceLocation } from '../../../../src/shared/diagnostics.ts';
import type { Failure } from '../../../../src/shared/results.ts';
import { placeOf } from '../editor/places.ts';
import type { SuiteError } from '../zester/reports.ts';
import { comparedValues, failureText, suspectLines, suspectText } from './failure-text.ts';

function messageAt(
  folder: vscode.Uri,
  location: SourceLocation | undefined,
  text: string,
): vscode.TestMessage {
  const message = new vscode.TestMessage(text);
  if (location) message.location = placeOf(folder, location);
  return message;
}

/** Each message is drawn beside its line, so only the first suspect gets one, and it lists the others. */
export function failureMessages(folder: vscode.Uri, failure: Failure): vscode.TestMessage[] {
  const message = messageAt(folder, failure.location, failureText(failure));
  // Given two short sides, VS Code draws `5 != 4` in place of the message, which hides which one was expected.
  const sides = failure.diff === undefined ? undefined : comparedValues(failure);
  message.expectedOutput = sides?.expected;
  message.actualOutput = sides?.actual;
  const [first] = failure.suspects ?? [];
  if (!first) return [message];
  const text = [suspectText(first, 0), ...suspectLines(failure.suspects).slice(1)].join('\n');
  return [message, messageAt(folder, first.location, text)];
}

export function errorMessage(
  folder: vscode.Uri,
  { message, diagnostics = [] }: SuiteError,
): vscode.TestMessage {
  const first = diagnostics.find(({ severity }) => severity === 'error');
  return messageAt(folder, first?.location, first?.message ?? message);
}
