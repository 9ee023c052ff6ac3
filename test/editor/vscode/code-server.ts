import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_FOLDER } from '../../e2e/support/launcher.ts';

const SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.reduceMotion': 'on',
  'chat.disableAIFeatures': true,
  'testing.automaticallyOpenTestResults': 'neverOpen',
  'debug.internalConsoleOptions': 'neverOpen',
  'git.enabled': false,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'security.workspace.trust.startupPrompt': 'never',
};

/** Installs the `.vsix` in a code-server that keeps all its state under `home`, and serves it on 127.0.0.1. */
export async function startCodeServer(home: string) {
  const folder = process.env.ZESTER_CODE_SERVER;
  if (!folder)
    throw new Error("Set ZESTER_CODE_SERVER to code-server's package folder: see docs/editors.md.");
  mkdirSync(join(home, 'data/User'), { recursive: true });
  writeFileSync(join(home, 'data/User/settings.json'), JSON.stringify(SETTINGS));
  writeFileSync(join(home, 'config.yaml'), 'auth: none\nbind-addr: 127.0.0.1:0\n');
  const args = [
    join(folder, 'out/node/entry.js'),
    `--config=${join(home, 'config.yaml')}`,
    `--user-data-dir=${join(home, 'data')}`,
    `--extensions-dir=${join(home, 'extensions')}`,
  ];
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    EXTENSIONS_GALLERY: '{}',
    ZESTER_DATA_DIR: join(home, 'zester'),
  };
  execFileSync(process.execPath, [...args, '--install-extension', join(PROJECT_FOLDER, 'dist/zester.vsix')], {
    env,
    stdio: 'pipe',
  });

  // It leads a process group, so that its extension hosts and their Zesters can be ended with it.
  const flags = ['--disable-telemetry', '--disable-update-check'];
  const child = spawn(process.execPath, [...args, ...flags], { env, detached: true });
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise<string>((started, failed) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => {
        const address = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec((output += chunk))?.[1];
        if (address) started(address);
      });
    exited.then(() => failed(new Error(`code-server ended:\n${output}`)), failed);
  });
  return {
    url,
    async stop() {
      process.kill(-child.pid!, 'SIGKILL');
      await exited;
    },
  };
}
