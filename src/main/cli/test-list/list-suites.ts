import { UserError } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';
import { testLabel } from '../../../shared/results.ts';
import { failedAttempt, type SuiteAttempt, type SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import { listTests, type TestList } from '../../service/pipeline/list-tests.ts';
import { formatError } from '../../service/report/diagnostics.ts';
import { formatLocation, joinLines } from '../../service/report/style.ts';
import { BuildCommandNeeded } from '../../service/scripts/script-inputs.ts';
import { jsonReport, withShownPaths } from '../json-report.ts';
import { writeBuildTrace } from '../load.ts';
import { problemsJson } from '../reporters/json-forms.ts';
import { shownPath, styleFor, type ExitCode, type Terminal } from '../terminal.ts';
import { unknownIdProblems } from '../test-run/id-problems.ts';
import { exitCodeOf, type Problem } from '../test-run/problems.ts';
import type { ProjectBuilds } from '../test-run/project-builds.ts';

interface ListContext {
  terminal: Terminal;
  builds: ProjectBuilds;
  searchProblems: Problem[];
  isJson: boolean;
}

/** Lists a suite's tests after running the build commands that it needs, or returns the attempt that failed. */
async function listSuite(request: SuiteRequest, builds: ProjectBuilds): Promise<TestList | SuiteAttempt> {
  const { path } = request;
  let failure = await builds.build(path);
  while (!failure) {
    try {
      return await listTests({ ...request, builtProjects: builds.built });
    } catch (error) {
      if (error instanceof BuildCommandNeeded) failure = await builds.build(error.projectPath, path);
      else if (error instanceof UserError) failure = failedAttempt(path, error);
      else throw error;
    }
  }
  return failure;
}

function formatList(path: string, { tests }: TestList, terminal: Terminal): string {
  const style = styleFor(terminal, 'stdout', path);
  const { bold, dim } = style.colors;
  const idWidth = Math.max(0, ...tests.map(({ id }) => id.length));
  const lines = tests.map((test) => {
    const place = test.location ? `  ${dim(formatLocation(test.location, style))}` : '';
    return `  ${test.id.padEnd(idWidth)}  ${printable(testLabel(test))}${test.skipped ? ' (skipped)' : ''}${place}`;
  });
  return joinLines([bold(printable(path)), ...lines]);
}

function listJson(path: string, { tests, warnings, filesRead }: TestList): object {
  return {
    file: path,
    ...withShownPaths({ tests, diagnostics: warnings }, path),
    filesRead: filesRead.map(shownPath),
  };
}

/** Carries out `zester test --list`. */
export async function listSuites(requests: SuiteRequest[], context: ListContext): Promise<ExitCode> {
  const { terminal, builds, isJson } = context;
  const problems = [...context.searchProblems];
  const lists = new Map<string, TestList>();
  for (const request of requests) {
    const { path } = request;
    const list = await listSuite(request, builds);
    writeBuildTrace(list, path, terminal);
    if ('tests' in list) {
      lists.set(path, list);
      if (!isJson) terminal.stdout.write(formatList(path, list, terminal));
    } else if (list.error) {
      terminal.stderr.write(formatError(list.error, styleFor(terminal, 'stderr', path)));
      problems.push({ kind: 'couldNotRun', file: path, ...list.error });
    }
  }
  if (problems.length === 0) {
    const listedIds = [...lists.values()].flatMap(({ tests }) => tests.map(({ id }) => id));
    problems.push(...unknownIdProblems(requests[0]?.settings.ids ?? [], new Set(listedIds)));
    for (const { message } of problems)
      terminal.stderr.write(formatError({ message, diagnostics: [] }, styleFor(terminal, 'stderr')));
  }
  if (isJson) {
    const suites = [...lists].map(([path, list]) => listJson(path, list));
    terminal.stdout.write(jsonReport({ suites, ...problemsJson(problems, new Map()) }));
  }
  return exitCodeOf(problems);
}
