import { PassedRun } from '../../../../src/main/debug/changes/passed-run.ts';
import { createReplayer } from '../../../../src/main/runner/replay/create-replayer.ts';
import { suiteRecording } from '../../../../src/shared/recording.ts';
import { buildSource } from '../../../support/suites.ts';

/** In a source, `{old|new}` is an edit, and a slash with a space on each side is a line break. */
export function versionsOf(marked: string) {
  const version = (which: string) =>
    marked.replace(/\{([^{|}]*)\|([^{|}]*)\}/g, which).replaceAll(' / ', '\n');
  return { passed: version('$1'), failed: version('$2') };
}

/** Builds both versions of a suite. The function compares a test, which must pass before the edits and fail after. */
export function buildVersions(marked: string, change = (program) => program) {
  const sources = versionsOf(marked);
  const recording = suiteRecording({ region: 'ntsc' });
  const programs = [sources.passed, sources.failed].map((source) => change(buildSource(source)));
  const replayers = programs.map((program) => createReplayer(program, recording));
  const run = new PassedRun({ program: programs[0], recording });
  return (test: number) => {
    const [before, replay] = replayers.map((replayer) => replayer.open(test));
    const verdicts = `${before.result.status} ${replay.result.status}`;
    if (verdicts !== 'passed failed') throw new Error(`The verdicts are ${verdicts}`);
    return { ...run.compareInFull(test, replay), run, before, replay, sources };
  };
}

export const compareVersions = (marked: string, { change } = {}) => buildVersions(marked, change)(0);
