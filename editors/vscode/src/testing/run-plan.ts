import type * as vscode from 'vscode';
import { suiteArgument, testsUnder, type SuiteNode, type TestTree } from './test-tree.ts';

/** An invocation is one `zester test` command, and the items that it must give a verdict. */
export interface Invocation {
  folder: vscode.Uri;
  args: string[];
  items: Map<SuiteNode, Set<string>>;
}

/** Returns the ids of the items that stand for tests, by suite. A suite with no tests stands for itself. */
function idsBySuite(tree: TestTree, items: readonly vscode.TestItem[]): Map<SuiteNode, Set<string>> {
  const bySuite = new Map<SuiteNode, Set<string>>();
  for (const item of items) {
    const suite = tree.suiteOf(item);
    if (!suite) continue;
    // A request may be older than the latest listing, which made new items with the same ids.
    const current = item.parent ? (suite.tests.get(item.id) ?? suite.item.children.get(item.id)) : suite.item;
    if (!current) continue;
    const ids = bySuite.get(suite) ?? new Set();
    for (const { id } of testsUnder(current)) ids.add(id);
    bySuite.set(suite, ids);
  }
  return bySuite;
}

/** Plans a request. If `only` is given, other suites are left out. */
export function planRun(tree: TestTree, request: vscode.TestRunRequest, only?: Set<SuiteNode>): Invocation[] {
  const allSuites = [...tree.suites.values()];
  const wanted = idsBySuite(tree, request.include ?? allSuites.map(({ item }) => item));
  for (const [suite, ids] of idsBySuite(tree, request.exclude ?? []))
    for (const id of ids) wanted.get(suite)?.delete(id);

  const partial: Invocation[] = [];
  const wholeByFolder = new Map<string, Invocation>();
  for (const [suite, ids] of wanted) {
    if (ids.size === 0 || (only && !only.has(suite))) continue;
    const { folder } = suite;
    if (ids.size < suite.tests.size) {
      const args = [suiteArgument(suite), ...[...ids].map((id) => `--id=${id}`)];
      partial.push({ folder, args, items: new Map([[suite, ids]]) });
    } else {
      const whole: Invocation = wholeByFolder.get(folder.fsPath) ?? { folder, args: [], items: new Map() };
      whole.args.push(suiteArgument(suite));
      whole.items.set(suite, ids);
      wholeByFolder.set(folder.fsPath, whole);
    }
  }
  // Only a run of the folder itself notices a file of tests that no suite includes.
  for (const [path, whole] of wholeByFolder)
    if (allSuites.every((suite) => suite.folder.fsPath !== path || whole.items.has(suite)))
      whole.args = ['.'];
  return [...wholeByFolder.values(), ...partial];
}
