import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../plain-text.ts';
import { addLcov, type Coverage } from '../zester/lcov.ts';
import { followProcess, startZester } from '../zester/process.ts';
import { parseReport, type RunEvent } from '../zester/reports.ts';
import { showCoverage } from './coverage.ts';
import type { Discovery } from './discovery.ts';
import { planRun, type Invocation } from './run-plan.ts';
import { RunReport, type Views } from './run-report.ts';
import type { SuiteNode } from './test-tree.ts';

/** Carries out the Testing view's requests to run, to run continuously, and to run with coverage. */
export class Runner {
  private readonly controller: vscode.TestController;
  private readonly discovery: Discovery;
  private readonly views: Views;
  /** Runs take turns, so that an older run's figures never replace a newer one's. */
  private latestRun: Promise<void> = Promise.resolve();

  constructor(controller: vscode.TestController, discovery: Discovery, views: Views) {
    this.controller = controller;
    this.discovery = discovery;
    this.views = views;
  }

  handle(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    if (!request.continuous) return this.enqueue(request, token);
    // VS Code merges the runs of one request and keeps each test's worst verdict, so every run needs its own.
    const { include, exclude, profile } = request;
    const runAgain = (only?: Set<SuiteNode>): Promise<void> =>
      this.enqueue(new vscode.TestRunRequest(include, exclude, profile, true), token, only);
    const subscription = this.discovery.onDidSave(runAgain);
    token.onCancellationRequested(() => subscription.dispose());
    return runAgain();
  }

  private enqueue(
    request: vscode.TestRunRequest,
    token: vscode.CancellationToken,
    only?: Set<SuiteNode>,
  ): Promise<void> {
    const run = (): Promise<void> => this.run(request, token, only);
    return (this.latestRun = this.latestRun.then(run, run));
  }

  private async run(
    request: vscode.TestRunRequest,
    token: vscode.CancellationToken,
    only?: Set<SuiteNode>,
  ): Promise<void> {
    await this.discovery.settled;
    const invocations = planRun(this.views.tree, request, only);
    if (invocations.length === 0 || token.isCancellationRequested) return;
    const run = this.controller.createTestRun(request);
    try {
      if (request.profile?.kind === vscode.TestRunProfileKind.Coverage) await this.cover(run, invocations);
      else for (const invocation of invocations) await this.invoke(run, invocation);
    } finally {
      run.end();
    }
  }

  private async cover(run: vscode.TestRun, invocations: Invocation[]): Promise<void> {
    const scratch = await mkdtemp(join(tmpdir(), 'zester-coverage-'));
    const byFolder = new Map<string, Coverage>();
    try {
      for (const [index, invocation] of invocations.entries()) {
        const lcovPath = join(scratch, `${index}.info`);
        await this.invoke(run, invocation, ['--lcov', lcovPath]);
        const coverage = byFolder.get(invocation.folder.fsPath) ?? new Map();
        byFolder.set(invocation.folder.fsPath, coverage);
        // If Zester wrote no file, the run has already said why.
        addLcov(coverage, await readFile(lcovPath, 'utf8').catch(() => ''));
      }
    } finally {
      await rm(scratch, { recursive: true, force: true });
    }
    for (const [folder, coverage] of byFolder) showCoverage(run, vscode.Uri.file(folder), coverage);
  }

  private async invoke(run: vscode.TestRun, invocation: Invocation, flags: string[] = []): Promise<void> {
    if (run.token.isCancellationRequested) return;
    const report = new RunReport(run, invocation, this.views);
    let cancellation: vscode.Disposable | undefined;
    try {
      const child = startZester(invocation.folder, [
        'test',
        ...invocation.args,
        '--reporter=jsonl',
        ...flags,
      ]);
      cancellation = run.token.onCancellationRequested(() => child.kill());
      const errorText = await followProcess(child, (line) => {
        const event = parseReport<RunEvent>(line);
        if (event) report.show(event);
      });
      report.finish(errorText);
    } catch (error) {
      report.finish(`${messageOf(error)}\n`);
    } finally {
      cancellation?.dispose();
    }
  }
}
