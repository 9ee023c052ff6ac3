/** The extension is a client of Zester's command line. VS Code does not load it in an untrusted workspace. */
import * as vscode from 'vscode';
import { debugRequest, registerDebugger } from './debugging/launch.ts';
import { whoWrote } from './debugging/who-wrote.ts';
import { CycleLenses } from './editor/cycle-lenses.ts';
import { Diagnostics } from './editor/diagnostics.ts';
import { loadDetailedCoverage } from './testing/coverage.ts';
import { Discovery } from './testing/discovery.ts';
import { Runner } from './testing/runner.ts';
import { TestTree } from './testing/test-tree.ts';
import { ZesterWindow } from './zester-window.ts';

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const controller = vscode.tests.createTestController('zester', 'Zester');
  const tree = new TestTree(controller);
  const diagnostics = new Diagnostics();
  const lenses = new CycleLenses();
  const discovery = new Discovery(tree, diagnostics);
  const runner = new Runner(controller, discovery, { tree, diagnostics, lenses });
  const zesterWindow = new ZesterWindow(tree);
  const refresh = (): Promise<void> => discovery.refresh();

  const { Run, Debug, Coverage } = vscode.TestRunProfileKind;
  const handle = runner.handle.bind(runner);
  controller.createRunProfile('Run', Run, handle, true).supportsContinuousRun = true;
  controller.createRunProfile('Debug', Debug, (request) => debugRequest(tree, request), true);
  controller.createRunProfile('Coverage', Coverage, handle, true).loadDetailedCoverage = loadDetailedCoverage;
  controller.refreshHandler = refresh;
  // VS Code waits for this before it runs all the tests, which a user may ask for during the first listing.
  controller.resolveHandler = () => discovery.settled;

  const { workspace } = vscode;
  subscriptions.push(
    controller,
    diagnostics,
    zesterWindow,
    discovery.onDidSave((suites) => controller.invalidateTestResults([...suites].map(({ item }) => item))),
    workspace.onDidSaveTextDocument(({ uri }) => discovery.noteSave(uri)),
    workspace.onDidDeleteFiles(refresh),
    workspace.onDidRenameFiles(refresh),
    workspace.onDidChangeWorkspaceFolders(refresh),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('zester') && refresh()),
    vscode.languages.registerCodeLensProvider({ scheme: 'file' }, lenses),
    registerDebugger(tree, () => discovery.settled),
    vscode.commands.registerCommand('zester.openInWindow', (item?: vscode.TestItem) =>
      zesterWindow.open(item),
    ),
    vscode.commands.registerCommand('zester.whoWrote', whoWrote),
  );
  void refresh();
}
