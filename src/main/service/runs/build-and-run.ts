import type { RunOutcome } from '../../../shared/api/runs.ts';
import type { UserError } from '../../../shared/diagnostics.ts';
import { counted } from '../../../shared/format.ts';
import type { FramesRecording, Recording } from '../../../shared/recording.ts';
import type { RunSettings, SuiteResult, TestResult, TestTitle } from '../../../shared/results.ts';
import { watchFrameWarnings } from '../../debug/warnings/frame-warnings.ts';
import { decodeSource } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';
import type { Program } from '../../program/program.ts';
import { runFrames } from '../../runner/profiling/frame-run.ts';
import { absoluteSourcePath } from '../paths.ts';
import { BuildError, loadProgram } from '../pipeline/load-program.ts';
import { planRecording } from '../pipeline/run-recording.ts';
import { runTests } from '../pipeline/run-tests.ts';
import { checkIdleLabels } from '../project/idle-labels.ts';
import { withProjectSettings } from '../project/project-settings.ts';
import { formatConsoleText } from '../report/console-text.ts';
import { formatBuildOutput, formatDiagnostic } from '../report/diagnostics.ts';
import { formatLoads } from '../report/frame-loads.ts';
import { createStyle, joinLines } from '../report/style.ts';
import { formatFailures, formatSummary, formatVerdict } from '../report/verdicts.ts';
import { formatFrameWarnings, formatWarnings } from '../report/warnings.ts';

interface RunRequest {
  path: string;
  settings: RunSettings;
}

export type RunProgress =
  | { kind: 'built'; program: Program; recording: Recording; filesRead: string[] }
  /** `sources` holds the text of the files that the error names, by `SourceFile.path`. */
  | { kind: 'buildFailed'; sources: Map<string, string>; filesRead: string[] }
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

function build({ path, settings }: RunRequest, report: Report): { program: Program; recording: Recording } {
  try {
    const { program, filesRead, output, warnings } = loadProgram(path, { symbolsOptional: true });
    const recording = planRecording(program, withProjectSettings(path, settings));
    report({ kind: 'built', program, recording, filesRead });
    const text =
      formatBuildOutput(output) + warnings.map((warning) => formatDiagnostic(warning, STYLE)).join('');
    report({ kind: 'output', text });
    return { program, recording };
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    const { filesRead, output } = error.trace;
    report({ kind: 'buildFailed', sources: sourcesNamedBy(error, path), filesRead });
    report({ kind: 'output', text: formatBuildOutput(output) });
    throw error;
  }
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

function runWithTests(program: Program, settings: RunSettings, report: Report): SuiteResult {
  const verdicts = verdictBatcher(report);
  const result = runTests(program, settings, {
    planned: (tests) => report({ kind: 'planned', tests }),
    judged: (_index, test) => verdicts.add(test),
  });
  verdicts.flush();
  const details = formatWarnings(result.tests, program, STYLE) + formatFailures(result.tests, program, STYLE);
  report({
    kind: 'output',
    text: `${formatConsoleText(result, STYLE)}${details}\n${formatSummary([result], STYLE)}`,
  });
  return result;
}

/** Builds and runs a suite in the worker thread. Bad input throws a `UserError`. */
export function buildAndRun(request: RunRequest, report: Report): RunOutcome & { status: 'finished' } {
  const startedAt = performance.now();
  const { program, recording } = build(request, report);
  const builtAt = performance.now();
  const result =
    recording.source === 'suite'
      ? runWithTests(program, recording.settings, report)
      : runWithoutTests(program, recording as FramesRecording, report);
  return {
    status: 'finished',
    result,
    buildMilliseconds: builtAt - startedAt,
    runMilliseconds: performance.now() - builtAt,
  };
}
