import type { Unit } from './unit.ts';

/** This is the release of WLA DX whose behaviour this dialect follows. */
const VERSION = '10.8';

/**
 * Returns the time that a build is stamped with, to be read as UTC. It is SOURCE_DATE_EPOCH if that is set, and
 * otherwise local time.
 */
export function buildTime(): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH ?? '';
  if (/^\d{1,11}$/.test(epoch)) return new Date(Number(epoch) * 1000);
  return new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
}

export const currentFileName = (unit: Unit): string =>
  unit.build.workspace.diagnostics.locate(unit.frame())!.file;

/** Formats the time as C's `ctime` does: `Sun Dec  6 08:17:05 2026`. */
function timeText(): string {
  const [weekday, day, month, year, time] = buildTime().toUTCString().split(/,? /);
  return `${weekday} ${month} ${day.replace(/^0/, ' ')} ${time} ${year}`;
}

/** Holds the strings that `wla-z80 -x` defines. */
export const PREDEFINED_STRINGS: Partial<Record<string, (unit: Unit) => string>> = {
  wla_filename: currentFileName,
  wla_time: timeText,
  wla_version: () => VERSION,
};
