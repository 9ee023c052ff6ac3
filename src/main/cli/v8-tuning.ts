/** Call these once a command's modules are loaded, because V8 drops Node's precompiled code when a flag changes. */
import { setFlagsFromString } from 'node:v8';

/** Node 24's, on which these were measured. Another may lack a flag, and would complain on standard error. */
const TUNED_V8 = 13;

function setFlag(flag: string): void {
  if (parseInt(process.versions.v8) === TUNED_V8) setFlagsFromString(flag);
}

/**
 * A young generation that stays small is used over and over. One that grows is fresh memory, which the system is
 * slow to hand out: a fifth of a cold run of a large suite.
 */
export function keepYoungGenerationSmall(): void {
  setFlag('--semi-space-growth-factor=1');
}

/** A build ends before the top tier of the compiler has paid for itself. The emulator does need that tier. */
export function tuneForBuilding(): void {
  keepYoungGenerationSmall();
  setFlag('--no-turbofan');
}
