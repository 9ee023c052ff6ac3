import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative } from 'node:path';
import { crc32 } from 'node:zlib';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, printable } from '../../../shared/format.ts';
import { writeUserFiles } from '../../program/files.ts';
import { isRomPath } from '../../program/load-rom.ts';
import type { Program } from '../../program/program.ts';
import { MAX_SYMBOL_FILE_BYTES } from '../../program/symbols/symbol-formats.ts';
import { writeSymbolFile, type SymbolFileSource } from '../../program/symbols/write.ts';
import type { NamedBytes } from '../../program/zip.ts';
import { isScriptPath } from '../../service/file-kinds.ts';
import { absoluteSourcePath } from '../../service/paths.ts';
import { assembleSource } from '../../service/pipeline/load-program.ts';
import { formatDiagnostic } from '../../service/report/diagnostics.ts';
import { formatMemoryUse } from '../../service/report/memory-use.ts';
import { OUTPUT_RULES } from '../build/output-rules.ts';
import { padded, padSize } from '../build/pad.ts';
import type { CommandModule } from '../command-table.ts';
import { replacesInput } from '../inputs.ts';
import { reportingErrors, writeBuildTrace } from '../load.ts';
import { addBuildOptions, buildOptionsOf, type BuildFlags } from '../options.ts';
import { ExitCode, styleFor, type Terminal } from '../terminal.ts';
import { tuneForBuilding } from '../v8-tuning.ts';

interface BuildCommandFlags extends BuildFlags {
  output: string;
  keepUnused?: boolean;
  trim?: boolean;
  pad?: number | true;
  romset?: string;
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

/** Returns a ROM's file, and the .sym that goes beside it. */
function withSymbols(rom: NamedBytes, program: Program, source: string): NamedBytes[] {
  const name = `${rom.name.slice(0, rom.name.length - extname(rom.name).length)}.sym`;
  if (name === rom.name)
    throw new UserError(`${name} is the name that the symbols get. Give the ROM another extension.`);
  const symbols = writeSymbolFile(program, symbolSources(program, source, rom.name), rom.bytes);
  return [rom, { name, bytes: Buffer.from(symbols) }];
}

function romsetFiles(program: Program, source: string, parent: string): NamedBytes[] {
  if (program.isSystemRom)
    throw new UserError('A system ROM is not a cartridge, so it makes no romset. Leave out --romset.');
  const romset = OUTPUT_RULES[program.system].romset?.(program);
  if (!romset) throw new UserError('Only a Neo Geo program makes a romset. Leave out --romset.');
  const [first, ...rest] = romset.files.map(({ name, bytes }) => ({
    name: join(parent, romset.name, name),
    bytes,
  }));
  const files = [...withSymbols(first, program, source), ...rest];
  // The folder has a real game's name and may hold its ROMs. Only a folder with our .sym file is safe to overwrite.
  if (!existsSync(files[1].name) && files.some(({ name }) => existsSync(name))) {
    throw new UserError(
      `${dirname(first.name)} has ROMs that Zester did not write. Give --romset another folder.`,
    );
  }
  return files;
}

/** Warns of a symbol file that Zester could not load. The file is still written, since other debuggers may read it. */
function warnOfOversizedSymbols({ name, bytes }: NamedBytes, source: string, terminal: Terminal): void {
  if (bytes.length <= MAX_SYMBOL_FILE_BYTES) return;
  const message = `${name} is too large for Zester to read back. To test or debug this program, name its source.`;
  terminal.stderr.write(
    formatDiagnostic({ severity: 'warning', message }, styleFor(terminal, 'stderr', source)),
  );
}

function build(source: string, flags: BuildCommandFlags, terminal: Terminal): ExitCode {
  if (isRomPath(source)) throw new UserError(`${source} is a ROM already. Name its source file.`);
  if (isScriptPath(source)) throw new UserError(`${source} is a game test. Name the source that it loads.`);
  const { output, keepUnused, trim, pad, romset } = flags;
  tuneForBuilding();
  const built = assembleSource(source, { ...buildOptionsOf(flags), keepUnused, trim, seedsFromClock: true });
  writeBuildTrace(built, source, terminal);

  const { whyNoTrim } = OUTPUT_RULES[built.program.system];
  if (trim && whyNoTrim) throw new UserError(`${whyNoTrim} Leave out --trim.`);
  const bytes = pad ? padded(built.file, pad) : built.file;
  const romAndSymbols = withSymbols({ name: output, bytes }, built.program, source);
  const set = romset === undefined ? [] : romsetFiles(built.program, source, romset);
  const input = [...romAndSymbols, ...set].find(({ name }) => replacesInput(name, built.filesRead));
  if (input) {
    const option = romAndSymbols.includes(input) ? '-o' : '--romset';
    throw new UserError(
      `${input.name} is one of the build's own inputs, so nothing was written. Give ${option} another name.`,
    );
  }

  writeUserFiles([...romAndSymbols, ...set].map((file) => ({ path: file.name, content: file.bytes })));
  warnOfOversizedSymbols(romAndSymbols[1], source, terminal);
  if (flags.quiet) return ExitCode.ok;
  const lines = [`Wrote ${output} (${counted(bytes.length, 'byte')}) and ${romAndSymbols[1].name}`];
  if (set.length > 0) {
    const folder = dirname(set[0].name);
    lines.push(`Wrote the romset ${folder}. Start it with: mame ${basename(folder)} -rompath ${romset}`);
  }
  const memoryUse = formatMemoryUse(built.program.memoryUse, styleFor(terminal, 'stdout', source));
  terminal.stdout.write(`${lines.map(printable).join('\n')}\n${memoryUse}`);
  return ExitCode.ok;
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  addBuildOptions(program.command('build'))
    .description('assemble and link a ROM, and write its .sym beside it')
    .argument('<source>', 'a source file, or a WLA DX link file')
    .requiredOption('-o, --output <rom>', 'the ROM to write')
    .option('--keep-unused', 'keep the sections that nothing refers to')
    .option('--trim', 'write only the bytes from the first used one to the last, as wlalink -b does')
    .option(
      '--pad [size]',
      'fill the ROM with $FF up to this size (default: 512K or the next power of two)',
      padSize,
    )
    .option('--romset <dir>', 'Neo Geo: also write a romset that MAME starts, in a folder under this one')
    .option('-q, --quiet', 'print nothing but warnings and errors')
    .action(async (source: string, flags: BuildCommandFlags) => {
      finish(await reportingErrors(source, terminal, () => build(source, flags, terminal)));
    });
};
