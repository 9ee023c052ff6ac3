import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  MAPPER_IDS,
  REGIONS,
  SYSTEM_IDS,
  type MapperId,
  type Region,
  type SystemId,
} from '../../shared/systems.ts';
import type { BuildOptions } from '../service/pipeline/load-program.ts';

/** What `addBuildOptions` parses to. */
export interface BuildFlags {
  include?: string[];
  define?: string[];
  system?: SystemId;
  roms?: string[];
}

/** What `addRunOptions` parses to. */
export interface RunFlags extends BuildFlags {
  grep?: string;
  mapper?: MapperId;
  symbols?: string[];
  region: Region;
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function positiveInteger(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1)
    throw new InvalidArgumentError('Give a whole number of 1 or more.');
  return Number(text);
}

export function frameNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give the number of a frame, counted from 0.');
  return Number(text);
}

function definition(text: string, earlier?: string[]): string[] {
  if (!/^[^\s=]+(=|$)/.test(text)) throw new InvalidArgumentError('Write it as NAME or NAME=VALUE.');
  return collect(text, earlier);
}

export function addBuildOptions(command: Command): Command {
  return command
    .option('-I, --include <dir>', 'look for included files here too (may be repeated)', collect)
    .option('-D, --define <name=value>', 'define a symbol (may be repeated)', definition)
    .option(
      '--roms <path>',
      'Neo Geo: a system, S or C ROM, or a folder or zip of them (may be repeated)',
      collect,
    )
    .addOption(
      new Option('--system <system>', 'the console, where the input does not tell').choices(SYSTEM_IDS),
    );
}

/** For a command that builds a suite and runs its tests. */
export function addRunOptions(command: Command): Command {
  return addBuildOptions(command)
    .option('--grep <text>', 'run only the tests whose describe and name contain this')
    .option(
      '--symbols <file>',
      "a ROM's symbol file, where it is not beside the ROM (may be repeated)",
      collect,
    )
    .addOption(
      new Option(
        '--mapper <mapper>',
        'Master System and Game Gear: the mapper, where the ROM does not tell',
      ).choices(MAPPER_IDS),
    )
    .addOption(new Option('--region <region>', 'the TV standard').choices(REGIONS).default('ntsc'));
}

export function buildOptionsOf({
  include = [],
  define = [],
  system,
  roms,
  mapper,
  symbols,
}: BuildFlags & Pick<RunFlags, 'mapper' | 'symbols'>): BuildOptions {
  const pairs = define.map((text) => {
    const [name, ...value] = text.split('=');
    return [name, value.join('=')];
  });
  return {
    includeFolders: include.map((folder) => resolve(folder)),
    defines: Object.fromEntries(pairs),
    system,
    mapper,
    symbols: symbols?.map((path) => resolve(path)),
    roms: roms?.map((path) => resolve(path)),
  };
}
