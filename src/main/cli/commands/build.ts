import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, extname, relative, resolve } from 'node:path';
import { crc32 } from 'node:zlib';
import writeFileAtomic from 'write-file-atomic';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, printable } from '../../../shared/format.ts';
import { fileError } from '../../program/files.ts';
import { isRomPath } from '../../program/load-rom.ts';
import type { Program } from '../../program/program.ts';
import { writeSymbolFile, type SymbolFileSource } from '../../program/symbols/write.ts';
import { absoluteSourcePath } from '../../service/paths.ts';
import { assembleSource } from '../../service/pipeline/load-program.ts';
import { formatMemoryUse } from '../../service/report/memory-use.ts';
import { reportError, writeBuildTrace } from '../load.ts';
import { addBuildOptions, buildOptionsOf, type BuildFlags } from '../options.ts';
import type { CommandModule } from '../run-cli.ts';
import { ExitCode, styleFor, type Terminal } from '../terminal.ts';

interface BuildCommandFlags extends BuildFlags {
  output: string;
  keepUnused?: boolean;
  trim?: boolean;
  quiet?: boolean;
}

function symbolSources(program: Program, source: string, romPath: string): SymbolFileSource[] {
  return program.sources.map(({ path }) => {
    const absolute = absoluteSourcePath(source, path);
    return {
      path: relative(dirname(romPath), absolute).replaceAll('\\', '/'),
      crc: crc32(readFileSync(absolute)),
    };
  });
}

function save(path: string, content: Uint8Array | string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, typeof content === 'string' ? content : Buffer.from(content), {
      fsync: false,
    });
  } catch (error) {
    throw fileError('write', path, error);
  }
}

function build(source: string, flags: BuildCommandFlags, terminal: Terminal): void {
  if (isRomPath(source)) throw new UserError(`${source} is a ROM already. Name its source file.`);
  const { output, keepUnused, trim } = flags;
  const built = assembleSource(source, { ...buildOptionsOf(flags), keepUnused, trim });
  writeBuildTrace(built, source, terminal);

  const symbolPath = `${output.slice(0, output.length - extname(output).length)}.sym`;
  if (symbolPath === output)
    throw new UserError(`${output} is the name that the symbols get. Give the ROM another extension.`);
  const input = [output, symbolPath].find((path) => built.filesRead.includes(resolve(path)));
  if (input)
    throw new UserError(
      `${input} is one of the build's own inputs, so nothing was written. Give -o another name.`,
    );

  const symbols = writeSymbolFile(built.program, symbolSources(built.program, source, output), built.file);
  save(output, built.file);
  save(symbolPath, symbols);
  if (flags.quiet) return;
  const wrote = printable(`Wrote ${output} (${counted(built.file.length, 'byte')}) and ${symbolPath}`);
  terminal.stdout.write(
    `${wrote}\n${formatMemoryUse(built.memoryUse, styleFor(terminal, 'stdout', source))}`,
  );
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  addBuildOptions(program.command('build'))
    .description('assemble and link a ROM, and write its .sym beside it')
    .argument('<source>', 'a source file, or a WLA DX link file')
    .requiredOption('-o, --output <rom>', 'the ROM to write')
    .option('--keep-unused', 'keep the sections that nothing refers to')
    .option('--trim', 'write only the bytes from the first used one to the last, as wlalink -b does')
    .option('-q, --quiet', 'print nothing but warnings and errors')
    .action((source: string, flags: BuildCommandFlags) => {
      try {
        build(source, flags, terminal);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        reportError(error, source, terminal);
        finish(ExitCode.couldNotRun);
      }
    });
};
