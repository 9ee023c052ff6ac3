import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { temporaryFolder } from './temporary-folder.ts';

const PREFIX = 'm68k-linux-gnu-';
const NO_COMPILER = `${PREFIX}gcc was not found. Install Debian's gcc-m68k-linux-gnu.`;
const hasCompiler = spawnSync(`${PREFIX}gcc`, ['--version']).status === 0;
const FIXTURES = join(import.meta.dirname, '../fixtures/gcc');
const BARE_METAL =
  '-m68000 -mstrict-align -ffreestanding -fno-pic -fno-asynchronous-unwind-tables -nostdlib -static';
const LINKER_FLAGS = '-Wl,--build-id=none,-e,0,-z,noexecstack,-z,max-page-size=16';

/** A folder with a copy of test/fixtures/gcc, and the cross tools to run in it. */
function toolchain() {
  const folder = temporaryFolder();
  cpSync(FIXTURES, folder, { recursive: true });
  const run = (tool: string, args: string, input?: string) =>
    execFileSync(PREFIX + tool, args.split(' '), { cwd: folder, encoding: 'utf8', input, stdio: 'pipe' });
  const read = (name: string) => ({ name: join(folder, name), bytes: readFileSync(join(folder, name)) });
  /** Returns the ELF, as its path and its bytes. */
  const build = (flags: string, { inputs = '-T cartridge.ld start.s game.c', output = 'game.elf' } = {}) => {
    run('gcc', `${BARE_METAL} ${LINKER_FLAGS} ${flags} ${inputs} -o ${output}`);
    return read(output);
  };
  return { folder, run, read, build };
}

/** A test that needs the cross compiler. Without one it is skipped, unless ZESTER_NEEDS_COMPILERS makes it fail. */
export const gccTest = test.extend<{ gcc: ReturnType<typeof toolchain> }>({
  gcc: async ({ skip }, use) => {
    if (!hasCompiler && process.env.ZESTER_NEEDS_COMPILERS) throw new Error(NO_COMPILER);
    if (!hasCompiler) return skip(NO_COMPILER);
    await use(toolchain());
  },
});
