// Installs Zester as a user would, in another folder and with no compiler, and runs an example from there.
// From the packed tarball by default; `npm run test:install -- --git` also installs the last commit by git URL.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Editor } from '../support/dap-client.ts';
import { PROJECT_FOLDER, startHost } from '../e2e/support/launcher.ts';

// npm's own Node is the system's, which may be older than the one that runs this script.
const { npm_node_execpath: systemNode, npm_execpath: npmScript } = process.env;
assert(systemNode && npmScript, 'Run this with: npm run test:install');

const root = mkdtempSync(join(tmpdir(), 'zester install '));
const dataFolder = join(root, 'data');
const noTool = join(root, 'no-such-tool');
const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH')!;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !/^npm_(package|lifecycle)/.test(key))),
  [pathKey]: process.env[pathKey]!.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_local_prefix: undefined,
  CC: noTool,
  CXX: noTool,
  MAKE: noTool,
  NODE_GYP_FORCE_PYTHON: noTool,
  ZESTER_DATA_DIR: dataFolder,
};

function node(cwd: string, args: string[], expectedCode = 0) {
  const { status, stdout, stderr } = spawnSync(systemNode!, args, { cwd, env, encoding: 'utf8' });
  assert.equal(status, expectedCode, `${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}
const npm = (cwd: string, ...args: string[]) => node(cwd, [npmScript, ...args]);

/** Runs game tests from a folder with no package.json, and checks their types with nothing but the package. */
function checkGameTests(folder: string, launcher: string) {
  const cases = join(PROJECT_FOLDER, 'test', 'cases', 'game');
  const game = join(root, 'game');
  cpSync(cases, game, { recursive: true });
  assert.match(node(game, [launcher, 'test', '--no-history', '.'], 1), /5 passed, 3 failed/);

  cpSync(join(cases, 'walker.test.ts'), join(folder, 'walker.test.ts'));
  writeFileSync(
    join(folder, 'wrong.ts'),
    "import { load } from 'zester';\n// @ts-expect-error\nload('x').hold(1, 1);\n",
  );
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*.ts'] }));
  node(folder, [join(PROJECT_FOLDER, 'node_modules', 'typescript', 'bin', 'tsc')]);
}

/** Debugs a failing test as an editor would. */
async function checkDebugAdapter(launcher: string, program: string) {
  const adapter = spawn(systemNode!, [launcher, 'dap'], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const editor = new Editor(adapter.stdout, adapter.stdin);
  const closed = once(adapter, 'close');
  const debug = async () => {
    await editor.open({ program, test: 'reaches 100,000' });
    assert.equal((await editor.move('configurationDone')).reason, 'exception');
    assert.match((await editor.stack())[0], /^score\.add score\.asm:\d+$/);
    return 'debugged';
  };
  try {
    assert.equal(await Promise.race([debug(), closed]), 'debugged');
  } finally {
    adapter.stdin.end();
  }
  assert.deepEqual(await closed, [0, null]);
}

async function checkInstall(name: string, spec: string) {
  const folder = join(root, name);
  mkdirSync(folder);
  rmSync(dataFolder, { recursive: true, force: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', spec);
  const installed = join(folder, 'node_modules', 'zester');
  const launcher = join(installed, 'bin', 'zester.js');
  const example = (title: string) => join(installed, 'resources', 'examples', title, 'suite.asm');

  assert.match(
    npm(folder, 'exec', '--no', '--', 'zester', 'test', example('sms-game')),
    /\d+ passed, 0 failed/,
  );
  assert.match(node(folder, [launcher, 'test', example('sms-bugs')], 1), /4 failed/);
  await checkDebugAdapter(launcher, example('sms-bugs'));
  assert.equal(JSON.parse(node(folder, [launcher, 'history', '--json'])).runs.length, 2);
  node(folder, [launcher, 'init', 'starter']);
  assert.match(node(folder, [launcher, 'test', 'starter']), /3 passed, 0 failed/);

  checkGameTests(folder, launcher);

  const host = await startHost(['--no-open'], { dataFolder, cwd: folder, launcher, node: systemNode });
  try {
    const page = await (await fetch(host.url)).text();
    const script = /<script[^>]* src="([^"]+)"/.exec(page)![1];
    assert.equal((await fetch(new URL(script, host.url))).status, 200);
  } finally {
    await host.stop();
  }
  console.log(`Installed from the ${name} on Node ${node(folder, ['--version']).trim()}, and it works.`);
}

try {
  const tarball = npm(PROJECT_FOLDER, 'pack', '--silent', '--pack-destination', root)
    .trim()
    .split('\n')
    .at(-1)!;
  await checkInstall('tarball', join(root, tarball));
  if (process.argv.includes('--git')) await checkInstall('git URL', `git+${pathToFileURL(PROJECT_FOLDER)}`);
} finally {
  rmSync(root, { recursive: true, force: true, maxRetries: 5 });
}
