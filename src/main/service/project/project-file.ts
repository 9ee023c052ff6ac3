import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { MAPPER_IDS, type MapperId } from '../../../shared/systems.ts';
import { WARNING_KINDS, type WarningKind } from '../../../shared/warnings.ts';
import { decodeText } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';

export const PROJECT_FILE = 'zester.json';

interface BuildCommand {
  /** For the system's shell, in the project's folder. */
  command: string;
  /** The ROM that it makes. */
  rom: string;
}

/** A zester.json, with every path made absolute. */
export interface Project {
  path: string;
  suites: string[];
  includeFolders: string[];
  defines: Record<string, string>;
  /** Files, folders or zips with a Neo Geo's system, S and C ROMs. */
  roms: string[];
  /** Symbol files for a ROM, besides those that are found beside it. */
  symbols: string[];
  mapper?: MapperId;
  ignoredWarnings: WarningKind[];
  /** The opt-in rules that count for `--strict`. */
  strictWarnings: WarningKind[];
  /** The labels of loops that count as waiting. */
  idle: string[];
  build?: BuildCommand;
}

export function isProjectFile(path: string): boolean {
  return basename(path) === PROJECT_FILE;
}

function parseJson(path: string): unknown {
  try {
    return JSON.parse(decodeText(readUserFile(path)));
  } catch (error) {
    if (error instanceof SyntaxError) throw new UserError(`${path} is not valid JSON: ${error.message}`);
    throw error;
  }
}

export function readProject(path: string): Project {
  // Loaded here because a suite needs no project file, and start-up time counts.
  const { z } = createRequire(import.meta.url)('zod/mini') as typeof import('zod/mini');
  const text = z.string('must be a string').check(z.minLength(1, 'must not be empty'));
  const list = z.optional(z.array(text, 'must be a list of paths'));
  const rules = z.optional(
    z.array(z.enum(WARNING_KINDS, `must be one of ${WARNING_KINDS.join(', ')}`), 'must be a list of rules'),
  );
  const keys = (names: string): string => `must be an object with no keys but ${names}`;
  const schema = z.strictObject(
    {
      suites: list,
      include: list,
      roms: list,
      symbols: list,
      mapper: z.optional(z.enum(MAPPER_IDS, `must be one of ${MAPPER_IDS.join(', ')}`)),
      defines: z.optional(
        z.record(
          text,
          z.union([z.string(), z.number()], 'must be a number or a string'),
          'must be an object',
        ),
      ),
      ignoreWarnings: rules,
      strictWarnings: rules,
      idle: z.optional(z.array(text, 'must be a list of labels')),
      build: z.optional(z.strictObject({ command: text, rom: text }, keys('"command" and "rom"'))),
    },
    keys(
      '"suites", "include", "defines", "roms", "symbols", "mapper", "ignoreWarnings", "strictWarnings", "idle" and "build"',
    ),
  );
  const parsed = schema.safeParse(parseJson(path));
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new UserError(
      `${path}: ${issue.path.length > 0 ? `"${issue.path.join('.')}"` : 'the file'} ${issue.message}.`,
    );
  }

  const {
    suites = [],
    include = [],
    defines = {},
    roms = [],
    symbols = [],
    mapper,
    ignoreWarnings = [],
    strictWarnings = [],
    idle = [],
    build,
  } = parsed.data;
  if (build && suites.length > 0)
    throw new UserError(`${path} has both "suites" and "build". Keep one of them.`);
  const absolute = (relative: string): string => resolve(dirname(path), relative.replaceAll('\\', '/'));
  return {
    path: resolve(path),
    suites: suites.map(absolute),
    includeFolders: include.map(absolute),
    defines: Object.fromEntries(Object.entries(defines).map(([name, value]) => [name, String(value)])),
    roms: roms.map(absolute),
    symbols: symbols.map(absolute),
    ...(mapper && { mapper }),
    ignoredWarnings: ignoreWarnings,
    strictWarnings,
    idle,
    ...(build && { build: { command: build.command, rom: absolute(build.rom) } }),
  };
}

/** The nearest zester.json in a file's folder or above it. */
export function projectFileAbove(file: string): string | null {
  for (let folder = dirname(resolve(file)); ; folder = dirname(folder)) {
    if (existsSync(join(folder, PROJECT_FILE))) return join(folder, PROJECT_FILE);
    if (dirname(folder) === folder) return null;
  }
}

/** Defined only where `suitePath` is itself a zester.json: one that merely lies above a suite runs nothing. */
export function ownBuildCommand(suitePath: string): string | undefined {
  return isProjectFile(suitePath) ? readProject(suitePath).build?.command : undefined;
}
