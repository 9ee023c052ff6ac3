import * as vscode from 'vscode';
import { messageOf, notificationText } from '../plain-text.ts';
import { DEBUG_TYPE } from './launch.ts';

/** The menu of the Variables or the Watch view passes this. */
interface ViewedValue {
  container?: { variablesReference?: number };
  variable?: { name: string; evaluateName?: string };
}

type Question = { variablesReference: number; name: string } | { expression: string };

/** A label may hold dots, and a number may start with `$`. */
const WORD = /[\w.@$']+/;

function textAtCursor(): string {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return '';
  const { document, selection } = editor;
  const range = selection.isEmpty ? document.getWordRangeAtPosition(selection.active, WORD) : selection;
  return range ? document.getText(range) : '';
}

/** The editor's menu passes the file, and the command palette passes nothing. */
async function questionFor(source: ViewedValue | vscode.Uri | undefined): Promise<Question | undefined> {
  if (source && !(source instanceof vscode.Uri) && source.variable) {
    const { name, evaluateName = name } = source.variable;
    const variablesReference = source.container?.variablesReference;
    return variablesReference ? { variablesReference, name } : { expression: evaluateName };
  }
  const value = textAtCursor();
  if (source instanceof vscode.Uri && value) return { expression: value };
  const prompt = 'A register, a flag, a label, or an address in square brackets';
  const expression = await vscode.window.showInputBox({ title: 'Who wrote this?', prompt, value });
  return expression ? { expression } : undefined;
}

/** Takes the debugger back to the instruction that last wrote a value. */
export async function whoWrote(source?: ViewedValue | vscode.Uri): Promise<void> {
  const session = vscode.debug.activeDebugSession;
  if (session?.type !== DEBUG_TYPE)
    return void vscode.window.showInformationMessage('Debug a Zester test first.');
  const question = await questionFor(source);
  if (!question) return;
  try {
    const { message } = (await session.customRequest('whoWrote', question)) as { message: string };
    void vscode.window.showInformationMessage(notificationText(message));
  } catch (error) {
    void vscode.window.showErrorMessage(notificationText(messageOf(error)));
  }
}
