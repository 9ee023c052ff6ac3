import * as vscode from 'vscode';
import { messageOf, notificationText } from './plain-text.ts';
import { suiteArgument, type Target, type TestTree } from './testing/test-tree.ts';
import { followProcess, startZester, type ZesterProcess } from './zester/process.ts';

const ADDRESS_LINE = /^Zester is at (http:\/\/127\.0\.0\.1:\S+)$/;

/** Opens Zester's own window on a test. */
export class ZesterWindow {
  private readonly tree: TestTree;
  /** A desktop window ends when it is closed. A Zester that serves the browser does not, so it is ended from here. */
  private server: ZesterProcess | undefined;

  constructor(tree: TestTree) {
    this.tree = tree;
  }

  /** Without an item, this opens the test at the cursor. */
  open(item?: vscode.TestItem): void {
    const target = item ? this.tree.targetOf(item) : this.tree.targetAtCursor();
    if (!target) return void vscode.window.showInformationMessage('Put the cursor in a test first.');
    this.launch(target).catch((error: unknown) =>
      vscode.window.showErrorMessage(notificationText(messageOf(error))),
    );
  }

  dispose(): void {
    this.server?.kill();
  }

  private async launch({ suite, test }: Target): Promise<void> {
    // A remote machine's desktop is not the user's, so there the editor forwards the port and opens the browser.
    const isRemote = vscode.env.remoteName !== undefined;
    const flags = [...(test ? [`--id=${test.id}`] : []), ...(isRemote ? ['--no-open'] : [])];
    const child = startZester(suite.folder, [suiteArgument(suite), ...flags]);
    const errorText = await followProcess(child, (line) => {
      const address = ADDRESS_LINE.exec(line)?.[1];
      if (!address) return;
      this.server?.kill();
      this.server = child;
      if (isRemote) void vscode.env.openExternal(vscode.Uri.parse(address));
    });
    if (child.exitCode && !child.killed) throw new Error(errorText);
  }
}
