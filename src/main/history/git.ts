import { execFile, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { devNull } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { GitState } from '../../shared/history.ts';

/** This is how long a finished run waits for git before it is stored without a commit. */
const GIT_TIMEOUT_MILLISECONDS = 1000;

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

function spawnOptions(): { cwd: string; env: NodeJS.ProcessEnv; encoding: 'utf8'; windowsHide: true } {
  // Inside a git hook, GIT_DIR and its kin point at whichever repository ran the hook.
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_(?!CONFIG_)/.test(name));
  // A partial clone would fetch missing objects with the transport that its configuration names.
  const env = { ...Object.fromEntries(inherited), GIT_ALLOW_PROTOCOL: 'none', GIT_NO_LAZY_FETCH: '1' };
  // Windows looks for a program in the working folder first, which must not be the project's.
  return { cwd: dirname(process.execPath), env, encoding: 'utf8', windowsHide: true };
}

/** Returns arguments that stop git from running any program that its configuration names, or null if none can. */
function safeConfigArguments(folder: string): string[] | null {
  const { status, stdout } = spawnSync('git', ['-C', folder, 'config', '--list', '--name-only', '-z'], {
    ...spawnOptions(),
    timeout: GIT_TIMEOUT_MILLISECONDS,
  });
  if (status !== 0) return null;
  const filterKeys = stdout.split('\0').filter((key) => key.startsWith('filter.'));
  // `-c` cannot spell a name with an equals sign in it, nor one that is not UTF-8.
  if (filterKeys.some((key) => /[=\ufffd]/.test(key))) return null;
  const settings = ['core.fsmonitor=', `core.hooksPath=${devNull}`, ...filterKeys.map((key) => `${key}=`)];
  return settings.flatMap((setting) => ['-c', setting]);
}

const STATUS = [
  '--no-optional-locks',
  'status',
  '--porcelain=v2',
  '--branch',
  '--no-ahead-behind',
  '--no-renames',
  '--untracked-files=no',
  // Looking inside a submodule would start another git, with that repository's configuration.
  '--ignore-submodules=dirty',
];

function parseStatus(output: string): GitState | null {
  const commit = /^# branch\.oid ([0-9a-f]+)$/m.exec(output)?.[1];
  return commit ? { commit, dirty: /^[12u] /m.test(output) } : null;
}

/**
 * Starts asking git about the repository that a suite is in. Call it before the build, so that git works meanwhile,
 * and call the result afterwards. That gives null if there is no git, no repository, no commit or no timely answer.
 */
export function startGitQuery(suitePath: string): () => Promise<GitState | null> {
  const folder = dirname(resolve(suitePath));
  const safeConfig = isInRepository(folder) ? safeConfigArguments(folder) : null;
  if (!safeConfig) return async () => null;

  const { promise, resolve: answer } = Promise.withResolvers<GitState | null>();
  const options = { ...spawnOptions(), maxBuffer: Infinity };
  const git = execFile('git', ['-C', folder, ...safeConfig, ...STATUS], options, (error, output) =>
    answer(error ? null : parseStatus(output)),
  );
  return () => {
    const timer = setTimeout(() => {
      git.kill();
      answer(null);
    }, GIT_TIMEOUT_MILLISECONDS);
    return promise.finally(() => clearTimeout(timer));
  };
}
