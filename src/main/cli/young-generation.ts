import { setFlagsFromString } from 'node:v8';

/**
 * A young generation that stays small is used over and over. One that grows is fresh memory, which the system is
 * slow to hand out: a fifth of a cold run of a large suite. Call this once the command's modules are loaded,
 * because V8 drops Node's precompiled code when a flag changes.
 */
export function keepYoungGenerationSmall(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
}
