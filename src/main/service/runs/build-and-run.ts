import type { RunOutcome } from '../../../shared/api/runs.ts';
import type { UserError } from '../../../shared/diagnostics.ts';
import { counted } from '../../../shared/format.ts';
import type { FramesRecording, Recording } from '../../../shared/recording.ts';
import type { RunSettings, SuiteResult, TestResult, TestTitle } from '../../../shared/results.ts';
import { watchFrameWarnings } from '../../debug/warnings/frame-warnings.ts';
import { decodeSource } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';
import type { Program } from '../../program/program.ts';
import { sourcesOfGames } from '../../program/sources-of-games.ts';
import { runFrames } from '../../runner/profiling/frame-run.ts';
import { isScriptPath } from '../file-kinds.ts';
import { absoluteSourcePath } from '../paths.ts';
import type { ProjectToBuild } from '../pipeline/attempt-any-suite.ts';
import { BuildError, loadProgram, type BuildTrace, type LoadedProgram } from '../pipeline/load-program.ts';
import { planFrames, planRecording } from '../pipeline/run-recording.ts';
import { runTests } from '../pipeline/run-tests.ts';
import { checkIdleLabels } from '../project/idle-labels.ts';
import { withProjectSettings } from '../project/project-settings.ts';
import { formatConsoleText } from '../report/console-text.ts';
import { formatBuildOutput, formatDiagnostic } from '../report/diagnostics.ts';
import { formatLoads } from '../report/frame-loads.ts';
import { createStyle, joinLines } from '../report/style.ts';
import { formatFailures, formatSummary, formatVerdict } from '../report/verdicts.ts';
import { formatFrameWarnings, formatWarnings } from '../report/warnings.ts';
import { firstGameOf, runScript } from '../scripts/run-script.ts';
import { BuildCommandNeeded } from '../scripts/script-inputs.ts';

interface RunRequest {
  path: string;
  settings: RunSettings;
  builtProjects: string[];
}

export type FinishedRun = RunOutcome & { status: 'finished' };

export type RunProgress =
  | { kind: 'built'; program: Program; recording: Recording; filesRead: string[] }
  /** `sources` holds the text of the files that the error names, by `SourceFile.path`. */
  | { kind: 'buildFailed'; sources: Map<string, string>; filesRead: string[] }
  /** A script has loaded its games. It sends `built` only at its end, when it has a recording. */
  | { kind: 'declared'; sources: Map<string, string | null> }
  | { kind: 'output'; text: string }
  | { kind: 'planned'; tests: TestTitle[] }
  | { kind: 'judged'; from: number; tests: TestResult[] };

type Report = (progress: RunProgress) => void;

/** Verdicts are sent no more often than this, since every message makes the page draw. */
const BATCH_MILLISECONDS = 50;
const STYLE = createStyle(true);

function sourcesNamedBy({ diagnostics }: UserError, suitePath: string): Map<string, string> {
  const locations = diagnostics.flatMap(({ location, macroStack = [] }) =>
    [location ?? [], macroStack].flat(),
  );
  const sources = new Map<string, string>();
  for (const file of new Set(locations.map((location) => location.file))) {
    try {
      sources.set(file, decodeSource(readUserFile(absoluteSourcePath(suitePath, file))).text);
    } catch {
      // The file was deleted after the build read it. The diagnostic still carries its line.
    }
  }
  return sources;
}

function reportTrace({ output, warnings }: BuildTrace, report: Report): void {
  const text =
    formatBuildOutput(output) + warnings.map((warning) => formatDiagnostic(warning, STYLE)).join('');
  report({ kind: 'output', text });
}

function reportBuild(loaded: LoadedProgram, recording: Recording, report: Report): void {
  report({ kind: 'built', program: loaded.program, recording, filesRead: loaded.filesRead });
  reportTrace(loaded, report);
}

function verdictBatcher(report: Report): { add(test: TestResult): void; flush(): void } {
  const judged: TestResult[] = [];
  let sent = 0;
  let sentAt = performance.now();

  function flush(): void {
    if (sent === judged.length) return;
    const tests = judged.slice(sent);
    const lines = tests.map((test, offset) => formatVerdict(test, judged[sent + offset - 1], STYLE));
    report({ kind: 'judged', from: sent, tests });
    report({ kind: 'output', text: lines.join('') });
    sent = judged.length;
    sentAt = performance.now();
  }

  return {
    flush,
    add(test) {
      judged.push(test);
      if (performance.now() - sentAt >= BATCH_MILLISECONDS) flush();
    },
  };
}

function runWithoutTests(program: Program, recording: FramesRecording, report: Report): SuiteResult {
  const { settings, frames } = recording;
  checkIdleLabels(program, settings);
  const why =
    settings.input !== undefined
      ? 'This program has buttons to play'
      : program.labels.length > 0
        ? 'There is no test library in this program'
        : 'This ROM has no symbols, so neither tests nor names can be found in it (link it with wlalink -S)';
  report({ kind: 'output', text: `${why}. Running it for ${counted(frames, 'frame')}.\n` });
  const result = runFrames(program, recording, watchFrameWarnings);
  const loads = joinLines(formatLoads(result.perFrame!, result.timing, STYLE));
  const warnings = formatFrameWarnings(result.warnings!, result.timing, program, STYLE);
  report({ kind: 'output', text: `${formatBuildOutput(result.consoleText ?? '')}${warnings}\n${loads}` });
  return result;
}

/** Clients may read the output as the run ends, so the failures do not wait for their suspects. */
function reportEnd(result: SuiteResult, program: Program, report: Report): void {
  const details = formatWarnings(result.tests, program, STYLE) + formatFailures(result.tests, program, STYLE);
  const text = `${formatConsoleText(result, STYLE)}${details}\n${formatSummary([result], STYLE)}`;
  report({ kind: 'output', text });
}

function runWithTests(program: Program, settings: RunSettings, report: Report): SuiteResult {
  const verdicts = verdictBatcher(report);
  const result = runTests(program, settings, {
    planned: (tests) => report({ kind: 'planned', tests }),
    judged: (_index, test) => verdicts.add(test),
  });
  verdicts.flush();
  reportEnd(result, program, report);
  return result;
}

function runProgram({ path, settings }: RunRequest, report: Report): SuiteResult {
  const loaded = loadProgram(path, { symbolsOptional: true });
  const recording = planRecording(loaded.program, withProjectSettings(path, settings));
  reportBuild(loaded, recording, report);
  return recording.source === 'frames'
    ? runWithoutTests(loaded.program, recording, report)
    : runWithTests(loaded.program, recording.settings, report);
}

/** Runs a script's tests or, if it is given buttons, plays those on the first game that it loads. */
async function runGameTests(request: RunRequest, report: Report): Promise<SuiteResult> {
  const script = { ...request, options: {} };
  if (request.settings.input !== undefined) {
    const game = await firstGameOf(script);
    const recording = planFrames(game.program, game.settings);
    reportBuild(game, recording, report);
    return runWithoutTests(game.program, recording, report);
  }
  const verdicts = verdictBatcher(report);
  const { program, recording, filesRead, result } = await runScript(script, {
    planned(tests, soFar) {
      report({
        kind: 'declared',
        sources: new Map(sourcesOfGames(soFar.program).map(({ path, text }) => [path, text])),
      });
      reportTrace(soFar, report);
      report({ kind: 'planned', tests });
    },
    judged(test) {
      verdicts.add(test);
      // The next test may take long, and this verdict must not wait for it.
      setTimeout(verdicts.flush, BATCH_MILLISECONDS);
    },
  });
  verdicts.flush();
  report({ kind: 'built', program, recording, filesRead });
  reportEnd(result, program, report);
  return result;
}

/** Builds and runs a suite in the worker thread. Bad input throws a `UserError`. */
export async function buildAndRun(
  request: RunRequest,
  report: Report,
): Promise<FinishedRun | ProjectToBuild> {
  const startedAt = performance.now();
  let builtAt: number | undefined;
  const timedReport: Report = (progress) => {
    if (progress.kind === 'built' || progress.kind === 'declared') builtAt ??= performance.now();
    report(progress);
  };
  try {
    const result = await (isScriptPath(request.path) ? runGameTests : runProgram)(request, timedReport);
    const runMilliseconds = performance.now() - builtAt!;
    return { status: 'finished', result, buildMilliseconds: builtAt! - startedAt, runMilliseconds };
  } catch (error) {
    if (error instanceof BuildCommandNeeded) return { projectToBuild: error.projectPath };
    if (!(error instanceof BuildError)) throw error;
    const { filesRead, output } = error.trace;
    report({ kind: 'buildFailed', sources: sourcesNamedBy(error, request.path), filesRead });
    report({ kind: 'output', text: formatBuildOutput(output) });
    throw error;
  }
}
