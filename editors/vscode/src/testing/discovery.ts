import * as vscode from 'vscode';
import type { Diagnostics } from '../editor/diagnostics.ts';
import { fileIn } from '../editor/places.ts';
import { messageOf } from '../plain-text.ts';
import { followProcess, startZester } from '../zester/process.ts';
import { parseReport, type TestList } from '../zester/reports.ts';
import type { SuiteNode, TestTree } from './test-tree.ts';

/** Saving such a file can add a suite or mend a build, even if no suite has read it yet. */
const POSSIBLE_SOURCE = /(\.(asm|s|z80|68k|inc|i|c|h|test\.m?[jt]s)|zester\.json|makefile)$/i;

/** A Zester that is missing or gives no list is reported as an error of the folder. */
async function listTestsIn(folder: vscode.Uri): Promise<TestList> {
  const failure = (message: string): TestList => ({ suites: [], errors: [{ file: '.', message }] });
  try {
    const lines: string[] = [];
    const child = startZester(folder, ['test', '.', '--list', '--json']);
    const errorText = await followProcess(child, (line) => lines.push(line));
    return parseReport<TestList>(lines.join('\n')) ?? failure(`Zester gave no list of tests. ${errorText}`);
  } catch (error) {
    return failure(messageOf(error));
  }
}

/**
 * Keeps the tree and the build errors up to date. It follows saves and not the disk, because listing a project runs its
 * build command, and what that writes would start the next listing.
 */
export class Discovery {
  private readonly saved = new vscode.EventEmitter<Set<SuiteNode>>();
  /** Fires after a save, once the tree is up to date, with the suites that the save may have changed. */
  readonly onDidSave = this.saved.event;
  /** This resolves when every listing that has been asked for has ended. */
  settled: Promise<void> = Promise.resolve();
  private isQueued = false;
  private readonly savedPaths = new Set<string>();
  private readonly tree: TestTree;
  private readonly diagnostics: Diagnostics;

  constructor(tree: TestTree, diagnostics: Diagnostics) {
    this.tree = tree;
    this.diagnostics = diagnostics;
  }

  /** Listings run one at a time, and requests that come during one share the next. */
  refresh(): Promise<void> {
    if (this.isQueued) return this.settled;
    this.isQueued = true;
    const listAll = (): Promise<void> => this.listAll();
    return (this.settled = this.settled.then(listAll, listAll));
  }

  noteSave({ fsPath }: vscode.Uri): void {
    const isRead = [...this.tree.suites.values()].some(({ filesRead }) => filesRead.has(fsPath));
    if (!isRead && !POSSIBLE_SOURCE.test(fsPath)) return;
    this.savedPaths.add(fsPath);
    void this.refresh();
  }

  private async listAll(): Promise<void> {
    this.isQueued = false;
    const savedPaths = [...this.savedPaths];
    this.savedPaths.clear();
    const found: SuiteNode[] = [];
    for (const { uri } of vscode.workspace.workspaceFolders ?? [])
      found.push(...this.show(uri, await listTestsIn(uri)));
    for (const suite of this.tree.suites.values()) {
      if (found.includes(suite)) continue;
      this.tree.remove(suite);
      this.diagnostics.forget(suite.path);
    }
    this.diagnostics.publish();
    const hasSuites = found.some(({ folder, path }) => path !== folder.fsPath);
    void vscode.commands.executeCommand('setContext', 'zester.hasSuites', hasSuites);
    if (savedPaths.length === 0) return;
    // What a suite reads is not known while it does not build.
    const changed = found.filter(
      ({ item, filesRead }) =>
        item.error || savedPaths.some((path) => filesRead.has(path) || path.endsWith('zester.json')),
    );
    if (changed.length > 0) this.saved.fire(new Set(changed));
  }

  /** A suite that does not build keeps the tests that it had. */
  private show(folder: vscode.Uri, { suites, errors }: TestList): SuiteNode[] {
    const listed = suites.map(({ file, tests, diagnostics, filesRead }) => {
      const suite = this.tree.suiteAt(folder, fileIn(folder, file));
      suite.item.error = undefined;
      suite.filesRead = new Set([file, ...filesRead].map((path) => fileIn(folder, path).fsPath));
      this.tree.setTests(suite, tests);
      this.diagnostics.setBuild(folder, suite.path, diagnostics);
      this.diagnostics.keepTests(suite.path, new Set(suite.tests.keys()));
      return suite;
    });
    const broken = errors.map(({ file, message, diagnostics = [] }) => {
      const suite = this.tree.suiteAt(folder, fileIn(folder, file));
      suite.item.error = new vscode.MarkdownString().appendText(message);
      this.diagnostics.setBuild(folder, suite.path, diagnostics);
      return suite;
    });
    return [...listed, ...broken];
  }
}
