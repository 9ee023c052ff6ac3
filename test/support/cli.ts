import { runCli } from '../../src/main/cli/run-cli.ts';

interface CliOptions {
  cwd?: string;
  isTTY?: boolean;
  env?: NodeJS.ProcessEnv;
}

/** Runs `zester` in this process. Give `test` a `--db` or `--no-history`, or it stores in the real data folder. */
export async function zester(args: string[], { cwd, isTTY = false, env = {} }: CliOptions = {}) {
  const written = { stdout: '', stderr: '' };
  const stream = (name: keyof typeof written) => ({
    isTTY,
    write: (text: string) => (written[name] += text),
  });
  const before = process.cwd();
  process.chdir(cwd ?? before);
  try {
    const code = await runCli(args, { stdout: stream('stdout'), stderr: stream('stderr'), env });
    return { code, ...written };
  } finally {
    process.chdir(before);
  }
}

/** `zester test` in a folder, storing nothing. */
export const zesterTest = (cwd: string, ...args: string[]) =>
  zester(['test', '--no-history', ...args], { cwd });
