/** `npm run bench [-- NAME [ARGS]]` runs every NAME.bench.ts of this folder, or the one named, each in its own process. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';

const SUFFIX = '.bench.ts';
const available = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length))
  .sort();
const [chosen, ...args] = process.argv.slice(2);

if (chosen !== undefined && !available.includes(chosen)) {
  console.error(`There is no benchmark "${chosen}". Choose from: ${available.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} x ${cpus()[0]?.model ?? 'unknown CPU'}`);
const failed = (chosen === undefined ? available : [chosen]).filter((name) => {
  console.log(`\n${name}`);
  const script = join(import.meta.dirname, name + SUFFIX);
  // npm moves to the project's root; paths among the arguments are meant from where the user stood.
  const cwd = process.env.INIT_CWD;
  return spawnSync(process.execPath, [script, ...args], { cwd, stdio: 'inherit' }).status !== 0;
});

if (failed.length > 0) {
  console.error(`\nFailed or missed a target: ${failed.join(', ')}`);
  process.exitCode = 1;
}
