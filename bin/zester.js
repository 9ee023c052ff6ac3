#!/usr/bin/env node
// Runs unbuilt, on any Node from 20. Every `zester test` pays for what this file loads.
import module from 'node:module';

/** better-sqlite3 crashes the process on a Node without this version of Node-API, which came with 22.14. */
const NODE_API_NEEDED = 10;

function fail(message) {
  console.error(`zester: ${message}`);
  process.exit(2);
}

/** The binary of the optional `node` dependency. */
function bundledNode() {
  try {
    return module
      .createRequire(import.meta.url)
      .resolve(`node/bin/node${process.platform === 'win32' ? '.exe' : ''}`);
  } catch {
    return null;
  }
}

async function rerunOnBundledNode() {
  const advice = `Node ${process.versions.node} is too old. Install Node 24, or reinstall Zester with its optional dependencies and install scripts allowed.`;
  const node = bundledNode();
  if (!node || node === process.execPath) fail(advice);

  const { spawn } = await import('node:child_process');
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  // On Windows the console has told the child already, and a second signal would end it without its clean-up.
  for (const signal of signals) process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  child.on('error', () => fail(advice));
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

async function run() {
  module.enableCompileCache();
  const cli = new URL('../out/main/cli.js', import.meta.url);
  try {
    await import(cli.href);
  } catch (error) {
    if (error.code !== 'ERR_MODULE_NOT_FOUND' || error.url !== cli.href) throw error;
    fail('Zester is not built. Run `npm run build` in its folder.');
  }
}

// Game tests need module hooks, which came with 22.15. Everything else works without them.
const isNewEnough =
  Number(process.versions.napi) >= NODE_API_NEEDED && (module.registerHooks || !bundledNode());
await (isNewEnough ? run() : rerunOnBundledNode());
