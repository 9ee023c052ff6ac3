import { dirname, resolve } from 'node:path';
import { REGIONS, SYSTEM_IDS, type Region, type SystemId } from '../../shared/systems.ts';
import { UsageError } from './errors.ts';

/** These are the arguments of a script's `load`, checked and with their paths made absolute. */
export interface LoadRequest {
  path: string;
  includeFolders: string[];
  symbols: string[];
  defines: Record<string, string>;
  system?: SystemId;
  region?: Region;
}

function oneOf<Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice | undefined {
  if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
  throw new UsageError(`The "${name}" of load must be one of ${choices.join(', ')}.`);
}

function pathsOf(name: string, value: unknown): string[] {
  const paths = [value].flat();
  if (paths.every((path) => typeof path === 'string')) return paths;
  throw new UsageError(`The "${name}" of load must be a list of paths.`);
}

export function parseLoad(testFile: string, path: unknown, options: unknown = {}): LoadRequest {
  if (typeof path !== 'string' || path === '' || typeof options !== 'object' || options === null)
    throw new UsageError(
      "load takes a path and, if needed, options, as in load('game.asm', { region: 'pal' }).",
    );
  const {
    include = [],
    symbols = [],
    defines = {},
    system,
    region,
    ...others
  } = options as Record<string, unknown>;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    throw new UsageError(
      `load has no option "${unknown}". It has include, defines, symbols, system and region.`,
    );
  const isTable = typeof defines === 'object' && defines !== null && !Array.isArray(defines);
  if (
    !isTable ||
    Object.values(defines).some((value) => typeof value !== 'string' && typeof value !== 'number')
  )
    throw new UsageError(
      'The "defines" of load must give each name a number or a string, as in { DEBUG: 1 }.',
    );

  const absolute = (relative: string): string => resolve(dirname(testFile), relative.replaceAll('\\', '/'));
  return {
    path: absolute(path),
    includeFolders: pathsOf('include', include).map(absolute),
    symbols: pathsOf('symbols', symbols).map(absolute),
    defines: Object.fromEntries(Object.entries(defines).map(([name, value]) => [name, String(value)])),
    system: oneOf('system', system, SYSTEM_IDS),
    region: oneOf('region', region, REGIONS),
  };
}
