import { dirname } from 'node:path';
import * as vscode from 'vscode';
import { notificationText } from '../plain-text.ts';
import { type Target, type TestTree } from '../testing/test-tree.ts';
import { zesterCommand } from '../zester/process.ts';

export const DEBUG_TYPE = 'zester';

/**
 * VS Code replaces `${…}` anywhere in a configuration, and `${command:…}` runs a command. So the test's name stays out
 * of it, and a suite whose path has that form is refused.
 */
function configurationFor({ suite, test }: Target): vscode.DebugConfiguration {
  if (suite.path.includes('${'))
    throw new Error(
      notificationText(`VS Code cannot debug ${suite.path}, because of the "\${" in its path.`),
    );
  return { type: DEBUG_TYPE, request: 'launch', name: 'Zester test', program: suite.path, test: test?.id };
}

/** A session holds one test. The adapter chooses it for a whole suite, and of any other group this takes the first. */
export async function debugRequest(tree: TestTree, { include }: vscode.TestRunRequest): Promise<void> {
  const [item] = include ?? [...tree.suites.values()].map((suite) => suite.item);
  const target = item && tree.targetOf(item);
  if (!target) return;
  const folder = vscode.workspace.getWorkspaceFolder(target.suite.folder);
  if (await vscode.debug.startDebugging(folder, configurationFor(target)))
    await vscode.commands.executeCommand('workbench.view.debug');
}

export function registerDebugger(tree: TestTree, listed: () => Promise<void>): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      // With no launch.json, F5 gives an empty configuration. It then means the test at the cursor, or else this file.
      async resolveDebugConfiguration(_folder, configuration) {
        if (configuration.request) return configuration;
        await listed();
        const target = tree.targetAtCursor();
        if (target) return configurationFor(target);
        return { type: DEBUG_TYPE, request: 'launch', name: 'Zester', program: '${file}', stopOnEntry: true };
      },
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor({ workspaceFolder, configuration }) {
        const folder = workspaceFolder?.uri ?? vscode.Uri.file(dirname(String(configuration.program)));
        const { file, args, env } = zesterCommand(folder);
        return new vscode.DebugAdapterExecutable(file, [...args, 'dap'], { cwd: folder.fsPath, env });
      },
    }),
  );
}
