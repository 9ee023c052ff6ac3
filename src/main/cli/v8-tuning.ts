/** Call these once a command's modules are loaded, because V8 drops Node's precompiled code when a flag changes. */
import { setFlagsFromString } from 'node:v8';

/** The flags were measured on this V8 version, which is Node 24's. Another may lack a flag and print an error. */
const TUNED_V8 = 13;

let isAllowed = false;

/** A flag lasts as long as its process. So only a process that exists to run one command may allow them. */
export function allowV8Tuning(): void {
  isAllowed = true;
}

function setFlag(flag: string): void {
  if (isAllowed && parseInt(process.versions.v8) === TUNED_V8) setFlagsFromString(flag);
}

/**
 * A small young generation reuses the same memory. A growing one needs fresh pages, which the operating system is slow
 * to provide: they cost a fifth of a cold run of a large suite.
 */
export function keepYoungGenerationSmall(): void {
  setFlag('--semi-space-growth-factor=1');
}

/** A build ends before V8's optimising compiler pays for itself. Do not call this before emulating, which needs it. */
export function tuneForBuilding(): void {
  keepYoungGenerationSmall();
  setFlag('--no-turbofan');
}
