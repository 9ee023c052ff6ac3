import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { z } from 'zod';

/** This is what a launch asks the window to open. Its paths are absolute, since another instance may be given it. */
export const launchRequest = z.object({
  path: z.string().optional(),
  input: z.string().optional(),
  from: z.number().optional(),
  test: z.string().optional(),
});
export type LaunchRequest = z.infer<typeof launchRequest>;

export function launchArguments({ path, input, from, test }: LaunchRequest): string[] {
  return [
    ...(path === undefined ? [] : [path]),
    ...(input === undefined ? [] : [`--input=${input}`]),
    ...(from === undefined ? [] : [`--from=${from}`]),
    ...(test === undefined ? [] : [`--id=${test}`]),
  ];
}

/** Chromium may add switches of its own, which are passed over. `pathIndex` counts among the other arguments. */
export function parseLaunchArguments(args: string[], pathIndex: number): LaunchRequest {
  const options = { input: { type: 'string' }, from: { type: 'string' }, id: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ args, options, strict: false });
  const path = positionals.at(pathIndex);
  return {
    // A Linux desktop may pass a file as a URL.
    ...(path && { path: resolve(path.startsWith('file:///') ? fileURLToPath(path) : path) }),
    ...(typeof values.input === 'string' && { input: resolve(values.input) }),
    ...(typeof values.from === 'string' && { from: Number(values.from) }),
    ...(typeof values.id === 'string' && { test: values.id }),
  };
}
