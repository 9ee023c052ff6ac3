/** Times whole processes, as a user waits for them. Every figure is in milliseconds unless it says otherwise. */
import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { wallTime } from '../measure.ts';

export const ROOT = join(import.meta.dirname, '../../..');
const LAUNCHER = join(ROOT, 'bin/zester.js');
const LAST_VERDICT = /\d+ passed, \d+ failed/;
const PRINT_PEAK_MEMORY = 'process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS}`))';
/** For the watcher to take up the files of the run before. */
const PAUSE_BETWEEN_EDITS = 400;

export interface Job {
  source: string;
  /** `-I` and `-D`, which both assemblers take. */
  flags: string[];
  /** A folder for what is written. */
  scratch: string;
}

export const hasWla = ['wla-z80', 'wlalink'].every((tool) => !spawnSync(tool).error);

function run(command: string, args: string[], cwd: string): string {
  const { status, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stderr}`);
  return stderr;
}

/** How WLA DX has to be started for a source: it looks for includes only in its working folder and after `-I`. */
interface WlaSetup {
  cwd: string;
  flags: string[];
}

/** Tries the source's folder and those above it, and then the same with the bundled library. */
export function findWlaSetup({ source, flags, scratch }: Job): WlaSetup {
  const setups = [flags, [...flags, '-I', join(ROOT, 'resources/lib/z80')]].flatMap((tried) =>
    ['.', '..', '../..'].map((up) => ({
      cwd: join(dirname(source), up),
      flags: [...tried, '-o', join(scratch, 'wla.o'), source],
    })),
  );
  return setups.find(({ cwd, flags: args }) => spawnSync('wla-z80', args, { cwd }).status === 0) ?? setups[0];
}

/** Writes wla.sms. */
export function timeWla({ cwd, flags }: WlaSetup, scratch: string): number {
  writeFileSync(join(scratch, 'linkfile'), '[objects]\nwla.o\n');
  return wallTime(() => {
    run('wla-z80', flags, cwd);
    run('wlalink', ['-d', '-S', 'linkfile', 'wla.sms'], scratch);
  });
}

/** Writes zester.sms. */
export function timeBuild({ source, flags, scratch }: Job): number {
  return wallTime(() =>
    run(process.execPath, [LAUNCHER, 'build', source, ...flags, '-o', 'zester.sms'], scratch),
  );
}

const testArguments = ({ source, flags, scratch }: Job): string[] => [
  ...[LAUNCHER, 'test', source, ...flags],
  ...['--db', join(scratch, 'history.db')],
];

function lastVerdict(child: ChildProcessWithoutNullStreams): Promise<void> {
  return new Promise((resolve, reject) => {
    const ended = (): void => reject(new Error('zester test ended without a verdict.'));
    const look = (chunk: Buffer): void => {
      if (!LAST_VERDICT.test(chunk.toString())) return;
      child.off('close', ended).stdout.off('data', look).resume();
      resolve();
    };
    child.once('close', ended).stdout.on('data', look);
    child.stderr.resume();
  });
}

/** From the start of the process to the last verdict. */
export async function timeColdTest(job: Job): Promise<number> {
  const start = performance.now();
  const child = spawn(process.execPath, testArguments(job));
  const closed = once(child, 'close');
  await lastVerdict(child);
  const elapsed = performance.now() - start;
  await closed;
  return elapsed;
}

/** In megabytes. */
export function peakMemory(job: Job): number {
  const preload = ['--import', `data:text/javascript,${encodeURIComponent(PRINT_PEAK_MEMORY)}`];
  const { stderr } = spawnSync(process.execPath, [...preload, ...testArguments(job)], { encoding: 'utf8' });
  return Number(/peak (\d+)/.exec(stderr)![1]) / 1024;
}

/** From saving `edited`, with one more instruction in it, to the last verdict of the run that follows. */
export async function timeReruns(job: Job, edited: string, count: number): Promise<number[]> {
  const child = spawn(process.execPath, [...testArguments(job), '--watch']);
  const closed = once(child, 'close');
  const times: number[] = [];
  try {
    await lastVerdict(child);
    while (times.length < count) {
      await setTimeout(PAUSE_BETWEEN_EDITS);
      const start = performance.now();
      appendFileSync(edited, '\n    nop\n');
      await lastVerdict(child);
      times.push(performance.now() - start);
    }
  } finally {
    child.kill();
    await closed;
  }
  return times;
}
