import * as vscode from 'vscode';
import { counted } from '../../../../src/shared/format.ts';
import { testLabel, workOf } from '../../../../src/shared/results.ts';
import type { CycleLenses } from '../editor/cycle-lenses.ts';
import type { Diagnostics } from '../editor/diagnostics.ts';
import { fileIn, placeOf } from '../editor/places.ts';
import { terminalText } from '../plain-text.ts';
import type { ReportedTest, RunEvent } from '../zester/reports.ts';
import { failureText, suspectLines } from './failure-text.ts';
import type { Invocation } from './run-plan.ts';
import { errorMessage, failureMessages } from './test-messages.ts';
import type { SuiteNode, TestTree } from './test-tree.ts';

/** These are the parts of the editor that show results. */
export interface Views {
  tree: TestTree;
  diagnostics: Diagnostics;
  lenses: CycleLenses;
}

/** Shows the events of one `zester test` command. */
export class RunReport {
  private readonly run: vscode.TestRun;
  private readonly folder: vscode.Uri;
  private readonly views: Views;
  /** These are the ids of the items that still await a verdict. */
  private readonly waiting: Invocation['items'];
  private readonly suites: SuiteNode[];
  private readonly testsThatRan = new Map<SuiteNode, ReportedTest[]>();
  private hasEnded = false;

  constructor(run: vscode.TestRun, { folder, items }: Invocation, views: Views) {
    this.run = run;
    this.folder = folder;
    this.views = views;
    this.waiting = items;
    this.suites = [...items.keys()];
    for (const suite of this.suites) for (const item of this.waitingItems(suite)) run.started(item);
  }

  show(event: RunEvent): void {
    const { folder, views } = this;
    if (event.event === 'test') {
      this.showTest(this.suiteAt(event.file), event);
    } else if (event.event === 'suite') {
      const suite = this.suiteAt(event.file);
      views.diagnostics.setBuild(folder, suite.path, event.diagnostics);
      views.lenses.addRun(folder, suite.path, event.routines, this.testsThatRan.get(suite) ?? []);
    } else if (event.event === 'error') {
      const suite = this.suiteAt(event.file);
      views.diagnostics.setBuild(folder, suite.path, event.diagnostics ?? []);
      const message = errorMessage(folder, event);
      this.failWaiting(suite, message);
      if (!this.suites.includes(suite)) this.run.errored(suite.item, message);
    } else if (event.event === 'problem') {
      this.showProblem(event);
    } else if (event.event === 'end') {
      this.hasEnded = true;
    }
  }

  /** Whatever was asked for and got no verdict is an error, so that a run that broke off never looks like a pass. */
  finish(errorText: string): void {
    this.run.appendOutput(terminalText(errorText));
    this.views.diagnostics.publish();
    if (this.run.token.isCancellationRequested) return;
    const reason = this.hasEnded ? 'Zester found no such test.' : 'Zester stopped before the end of the run.';
    const message = new vscode.TestMessage(`${reason}\n${errorText}`.trim());
    for (const suite of this.suites) {
      this.failWaiting(suite, message);
      if (!this.hasEnded) this.run.errored(suite.item, message);
    }
  }

  private showTest(suite: SuiteNode, test: ReportedTest): void {
    const { run, folder, views } = this;
    const { id, status, failure, consoleText } = test;
    const wasAskedFor = this.waiting.get(suite)?.delete(id);
    // A test that `--id` left out keeps its last verdict.
    if (status === 'skipped' && !wasAskedFor) return;
    const item = suite.tests.get(id) ?? views.tree.addTest(suite, test);
    views.diagnostics.setWarnings(folder, suite.path, test);
    if (status === 'skipped') return run.skipped(item);

    if (failure) run.failed(item, failureMessages(folder, failure));
    else run.passed(item);
    if (!this.testsThatRan.has(suite)) this.testsThatRan.set(suite, []);
    this.testsThatRan.get(suite)!.push(test);
    // A suite whose tests could not be listed was waiting in their place.
    this.waiting.get(suite)?.delete(suite.item.id);
    const details = failure ? [failureText(failure), ...suspectLines(failure.suspects)] : [];
    const lines = [
      `${failure ? '✗' : '✓'} ${testLabel(test)} (${counted(workOf(test), 'cycle')})`,
      ...[...details, ...(consoleText ? [consoleText.trimEnd()] : [])].map((text) =>
        text.replace(/^/gm, '    '),
      ),
    ];
    run.appendOutput(terminalText(`${lines.join('\n')}\n`), undefined, item);
  }

  /** A problem that belongs to no test marks its suite or, if it has none, all that ran. */
  private showProblem({
    kind,
    message,
    file,
    location,
    test,
  }: Extract<RunEvent, { event: 'problem' }>): void {
    if (test || kind === 'couldNotRun') return;
    const text = file ? `${file}: ${message}` : message;
    this.run.appendOutput(terminalText(`${text}\n`));
    // These tests are already shown as skipped.
    if (kind === 'skippedId' || kind === 'nothingRan') return;
    const shown = new vscode.TestMessage(text);
    if (location) shown.location = placeOf(this.folder, location);
    const own = this.suites.filter(({ path }) => file && path === fileIn(this.folder, file).fsPath);
    for (const suite of own.length > 0 ? own : this.suites) {
      this.waiting.get(suite)?.delete(suite.item.id);
      this.run.errored(suite.item, shown);
    }
  }

  private failWaiting(suite: SuiteNode, message: vscode.TestMessage): void {
    for (const item of this.waitingItems(suite)) this.run.errored(item, message);
    this.waiting.delete(suite);
  }

  private waitingItems(suite: SuiteNode): vscode.TestItem[] {
    return [...(this.waiting.get(suite) ?? [])].map((id) => suite.tests.get(id) ?? suite.item);
  }

  private suiteAt(file: string): SuiteNode {
    return this.views.tree.suiteAt(this.folder, fileIn(this.folder, file));
  }
}
