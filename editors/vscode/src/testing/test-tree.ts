import { relative } from 'node:path';
import * as vscode from 'vscode';
import { placeOf } from '../editor/places.ts';
import { labelText } from '../plain-text.ts';
import type { ListedTest } from '../zester/reports.ts';

/** This is a suite in the Testing view. Its item's id is its path, and the item of a test has the test's own id. */
export interface SuiteNode {
  folder: vscode.Uri;
  /** The path is absolute. */
  path: string;
  item: vscode.TestItem;
  tests: Map<string, vscode.TestItem>;
  /** These are the absolute paths of the files that its latest successful build read. */
  filesRead: Set<string>;
}

/** This is a suite and, unless the whole suite is meant, one of its tests. */
export interface Target {
  suite: SuiteNode;
  test?: vscode.TestItem;
}

/** Names a suite on Zester's command line. The leading `./` keeps a name that starts with `-` from being a flag. */
export function suiteArgument({ folder, path }: SuiteNode): string {
  return path.startsWith(folder.fsPath) ? `./${relative(folder.fsPath, path)}` : path;
}

function rootOf(item: vscode.TestItem): vscode.TestItem {
  return item.parent ? rootOf(item.parent) : item;
}

/** Returns the tests that an item stands for. An item with no children stands for itself. */
export function testsUnder(item: vscode.TestItem): vscode.TestItem[] {
  return item.children.size === 0 ? [item] : [...item.children].flatMap(([, child]) => testsUnder(child));
}

/** Holds the items of the Testing view: suites, their describes, and tests. */
export class TestTree {
  readonly suites = new Map<string, SuiteNode>();
  private readonly controller: vscode.TestController;

  constructor(controller: vscode.TestController) {
    this.controller = controller;
  }

  /** Returns the suite at `uri`, which is added if it is new. */
  suiteAt(folder: vscode.Uri, uri: vscode.Uri): SuiteNode {
    const path = uri.fsPath;
    if (!this.suites.has(path)) {
      const item = this.controller.createTestItem(path, labelText(vscode.workspace.asRelativePath(uri)), uri);
      this.controller.items.add(item);
      this.suites.set(path, { folder, path, item, tests: new Map(), filesRead: new Set() });
    }
    return this.suites.get(path)!;
  }

  remove({ path }: SuiteNode): void {
    this.controller.items.delete(path);
    this.suites.delete(path);
  }

  /** VS Code keeps the verdict of each test whose id is still there. */
  setTests(suite: SuiteNode, tests: ListedTest[]): void {
    suite.tests.clear();
    suite.item.children.replace([]);
    for (const test of tests) this.addTest(suite, test);
  }

  addTest(suite: SuiteNode, { id, describe, name, location }: ListedTest): vscode.TestItem {
    const place = location && placeOf(suite.folder, location);
    const item = this.controller.createTestItem(id, labelText(name), place?.uri);
    item.range = place?.range;
    // VS Code sorts by text, so the position is padded to keep the order of the suite.
    item.sortText = String(suite.tests.size).padStart(8, '0');
    suite.tests.set(id, item);
    (describe ? this.groupFor(suite, describe, item) : suite.item).children.add(item);
    return item;
  }

  /** Returns undefined for an item that has left the tree. */
  suiteOf(item: vscode.TestItem): SuiteNode | undefined {
    return this.suites.get(rootOf(item).id);
  }

  /** A describe stands for its first test. */
  targetOf(item: vscode.TestItem): Target | undefined {
    const suite = this.suiteOf(item);
    return suite && { suite, test: item.parent && testsUnder(item)[0] };
  }

  /** Returns the test that the cursor is in, which is the last one that starts on its line or above. */
  targetAtCursor(): Target | undefined {
    const editor = vscode.window.activeTextEditor;
    if (!editor) return undefined;
    const path = editor.document.uri.fsPath;
    const lineOf = ({ test }: Required<Target>): number => test.range?.start.line ?? 0;
    const [nearest] = [...this.suites.values()]
      .flatMap((suite) => [...suite.tests.values()].map((test) => ({ suite, test })))
      .filter((target) => target.test.uri?.fsPath === path && lineOf(target) <= editor.selection.active.line)
      .sort((a, b) => lineOf(b) - lineOf(a));
    return nearest;
  }

  private groupFor(suite: SuiteNode, describe: string, firstTest: vscode.TestItem): vscode.TestItem {
    const id = JSON.stringify(describe);
    const existing = suite.item.children.get(id);
    if (existing) return existing;
    const group = this.controller.createTestItem(id, labelText(describe), firstTest.uri);
    group.sortText = firstTest.sortText;
    suite.item.children.add(group);
    return group;
  }
}
