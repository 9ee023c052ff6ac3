import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'vitest';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { temporaryFolder, writeFileIn } from './temporary-folder.ts';

const NO_COMPILER = "sdcc was not found. Install Debian's sdcc.";
const hasCompiler = spawnSync('sdcc', ['--version']).status === 0;
const FIXTURES = join(import.meta.dirname, '../fixtures/sdcc');
const LINK = 'sdcc -mz80 --no-std-crt0 --data-loc 0xC000 -o game.ihx';

/**
 * These build test/fixtures/sdcc as devkitSMS projects are built, with `far.c` in bank 2. With `-u`, the linker
 * writes each listing again as an `.rst`, with final addresses. Zester does not read those, so tests compare with them.
 */
export const gameCommands = (flags = '') => [
  'sdasz80 -lo start.rel start.s',
  `sdcc -mz80 -c ${flags} src/tiny-game.c`,
  `sdcc -mz80 -c ${flags} --codeseg BANK2 src/far.c`,
  `${LINK} ${flags} -Wl-u -Wl-b_BANK2=0x24000 start.rel tiny-game.rel far.rel`,
];

const builds = new Map<string, Record<string, Uint8Array>>();

/** Returns the project's files after the commands. Compiling is slow, so each build is made once. */
function filesAfter(commands: string[], sources: Record<string, string>) {
  const key = JSON.stringify([commands, sources]);
  if (builds.has(key)) return builds.get(key)!;
  const folder = mkdtempSync(join(tmpdir(), 'zester-sdcc-'));
  try {
    cpSync(FIXTURES, folder, { recursive: true });
    for (const [name, text] of Object.entries(sources)) writeFileIn(folder, name, text);
    for (const command of commands) {
      const [tool, ...args] = command.replace('LINK', LINK).split(/ +/);
      execFileSync(tool, args, { cwd: folder, stdio: 'pipe' });
    }
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    const files = names.filter((name) => statSync(join(folder, name)).isFile());
    builds.set(key, Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name))])));
    return builds.get(key)!;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Gives a test its own copy of a built project. `LINK` in a command stands for the usual link to `game.ihx`. */
function build(commands = gameCommands('--debug'), sources = {}) {
  const files = filesAfter(commands, sources);
  const folder = temporaryFolder(files);
  return {
    folder,
    files,
    text: (name: string) => Buffer.from(files[name]).toString(),
    write: (name: string, content: string | Uint8Array) => writeFileIn(folder, name, content),
    remove(pattern: RegExp) {
      for (const name of Object.keys(files))
        if (pattern.test(name)) rmSync(join(folder, name), { force: true });
    },
    load(name = 'game.ihx', options = {}) {
      const { program, warnings } = loadProgram(join(folder, name), { symbolsOptional: true, ...options });
      return { program, warnings: warnings.map(({ message }) => message) };
    },
  };
}

/** A test that needs SDCC. Without it the test is skipped, unless ZESTER_NEEDS_COMPILERS makes it fail. */
export const sdccTest = test.extend<{ sdcc: typeof build }>({
  sdcc: async ({ skip }, use) => {
    if (!hasCompiler && process.env.ZESTER_NEEDS_COMPILERS) throw new Error(NO_COMPILER);
    if (!hasCompiler) return skip(NO_COMPILER);
    await use(build);
  },
});
