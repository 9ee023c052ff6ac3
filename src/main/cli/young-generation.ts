import { setFlagsFromString } from 'node:v8';

/** The newest that it was tried on. V8 complains on standard error about a flag that it no longer has. */
const NEWEST_V8_WITH_FLAG = 13;

/**
 * A young generation that stays small is used over and over. One that grows is fresh memory, which the system is
 * slow to hand out: a fifth of a cold run of a large suite. Call this once the command's modules are loaded,
 * because V8 drops Node's precompiled code when a flag changes.
 */
export function keepYoungGenerationSmall(): void {
  if (parseInt(process.versions.v8) <= NEWEST_V8_WITH_FLAG)
    setFlagsFromString('--semi-space-growth-factor=1');
}
